package dev.maskbook.flow.fit;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Folding;
import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.formats.topolog.TopologReader;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.Figure;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Pattern;

/**
 * Chains of random gates for {@link DelayFit}, with wires and junctions like those of a layout.
 * Every side input is a port of its own.
 */
final class TrainingChains {
  /** A chain is plain if it has small static gates only. */
  record Chain(Circuit circuit, Parasitics parasitics, Conditions conditions, boolean isPlain) {}

  /** Every so many chains have the same feature. */
  static final int KINDS = Feature.values().length;

  /** What a chain has besides small gates. */
  private enum Feature {
    NONE,
    N_STACK,
    PASS,
    XOR,
    P_STACK,
    TRANSMIT
  }

  /** {@code X} is the signal before, and each {@code #} a new input. */
  private static final List<String> GATES =
      List.of(
          """
          X  X  X  and(X,#)  and(#,X)  and(#,X,#)  and(#,#,X)  or(X,#)  or(#,X)  or(#,X,#)
          or(and(X,#),#)  or(and(#,#),X)  and(or(X,#),#)  and(X,or(#,#))
          or(and(#,X),and(#,#))  and(or(#,#),or(X,#))  or(and(X,or(#,#)),and(#,#))
          """
              .split("\\s+"));

  private static final int LONGEST_STACK = 16;
  private static final int LONGEST_PASS_CHAIN = 7;

  private final SplittableRandom random;
  private final Technology technology;
  private final StringBuilder text = new StringBuilder();
  private int sides;

  private TrainingChains(SplittableRandom random, Technology technology) {
    this.random = random;
    this.technology = technology;
  }

  /** The chains take the features in turn. */
  static Chain of(int number, long seed, Technology technology) {
    Feature feature = Feature.values()[number % KINDS];
    return new TrainingChains(new SplittableRandom(seed << 32 | number), technology).chain(feature);
  }

  private Chain chain(Feature feature) {
    int stages = feature == Feature.NONE ? random.nextInt(2, 6) : random.nextInt(1, 4);
    int special = random.nextInt(1, stages + 1);
    for (int stage = 1; stage <= stages; stage++) {
      addStage(stage, stage == special ? feature : Feature.NONE);
    }
    Circuit drawn =
        TopologReader.read(
                Source.of("chain", text.toString()), "chain", technology, true, Monitor.NONE)
            .circuit();
    Circuit circuit = Folding.intoRow(withWidths(drawn), technology);
    Electrical electrical = technology.requireElectrical();
    return new Chain(
        circuit,
        parasitics(circuit),
        Conditions.DEFAULT
            .withLoad(Math.max(electrical.loadFf(), leastGateFf()) * spread(-2, 1.6))
            .withDrive(Conditions.ALL, 300 * spread(0, 3)),
        feature == Feature.NONE || feature == Feature.XOR);
  }

  private void addStage(int stage, Feature feature) {
    String before = "s" + (stage - 1);
    String formula = GATES.get(random.nextInt(GATES.size()));
    switch (feature) {
      case PASS, TRANSMIT -> {
        for (int link = random.nextInt(LONGEST_PASS_CHAIN); link >= 0; link--) {
          String after = "m" + link;
          text.append(
              feature == Feature.PASS
                  ? "%s = pass(%s, c).\n".formatted(after, before)
                  : "%s = transmit(%s, vdd, gnd).\n".formatted(after, before));
          before = after;
        }
        formula = random.nextBoolean() ? "X" : formula;
      }
      case N_STACK, P_STACK -> {
        List<String> inputs =
            new ArrayList<>(Collections.nCopies(random.nextInt(3, LONGEST_STACK), "#"));
        inputs.add(random.nextInt(inputs.size() + 1), "X");
        formula = (feature == Feature.N_STACK ? "and(" : "or(") + String.join(",", inputs) + ")";
      }
      case XOR -> {
        // The signal meets itself again.
        boolean even = random.nextBoolean();
        text.append("h = compl(%s(%s, x)).\n".formatted(even ? "and" : "or", before));
        formula = even ? "and(or(X,x),h)" : "or(and(X,x),h)";
      }
      case NONE -> {}
    }
    String inputs = Pattern.compile("#").matcher(formula).replaceAll(found -> "i" + sides++);
    text.append("s%s = compl(%s).\n".formatted(stage, inputs.replace("X", before)));
  }

  private Circuit withWidths(Circuit circuit) {
    double scale = spread(-0.3, 1.3);
    Map<String, Double> strengths = new HashMap<>();
    List<Transistor> devices = new ArrayList<>();
    for (Transistor device : circuit.transistors()) {
      double strength =
          strengths.computeIfAbsent(
                  device.name().replaceFirst("/.*", ""), gate -> scale * spread(-0.9, 0.9))
              * (device.polarity() == Polarity.P
                  ? random.nextDouble(0.8, 2)
                  : random.nextDouble(0.8, 1.3));
      double nm = strength * technology.minChannelWidthNm();
      devices.add(device.withWidth(technology.widths(device.polarity()).nearestFingerNm(nm)));
    }
    return circuit.with(devices);
  }

  private Parasitics parasitics(Circuit circuit) {
    double[] pins = Parasitics.pins(circuit);
    for (int net = 0; net < pins.length; net++) {
      // A net between pass gates leaves one cell and enters another.
      pins[net] += circuit.nets().get(net).text().matches("m\\d+") && pins[net] == 0 ? 3 : 0;
    }
    double perPin = technology.requireElectrical().get(Figure.WIRE_FF_PER_PIN);
    List<Parasitics.Net> nets = new ArrayList<>();
    for (int net = 0; net < pins.length; net++) {
      Map<Polarity, Parasitics.Junction> junctions = new EnumMap<>(Polarity.class);
      for (Transistor device : circuit.transistors()) {
        if (device.drain() == net || device.source() == net) {
          junctions.merge(
              device.polarity(),
              junction(device, pins[net] > 0),
              (a, b) ->
                  new Parasitics.Junction(
                      a.areaUm2() + b.areaUm2(),
                      a.perimeterUm() + b.perimeterUm(),
                      a.widthUm() + b.widthUm()));
        }
      }
      nets.add(new Parasitics.Net(pins[net] * perPin * spread(-1.8, 0.9), 0, junctions));
    }
    return new Parasitics(nets);
  }

  /** A neighbour may share a diffusion, and a contact may make it wider than the channel. */
  private Parasitics.Junction junction(Transistor device, boolean hasContact) {
    double padUm = technology.diffusionPadNm() / 1000.0;
    double channelUm = device.widthNm() / 1000.0;
    double wideUm = hasContact ? Math.max(channelUm, padUm) : channelUm;
    double longUm =
        padUm * (hasContact ? random.nextDouble(0.5, 1.2) : random.nextDouble(0.25, 0.7));
    double sides = hasContact && random.nextInt(3) > 0 ? 2 : 1;
    return new Parasitics.Junction(wideUm * longUm, sides * wideUm + 2 * longUm, channelUm);
  }

  private double leastGateFf() {
    return technology.requireElectrical().get(Figure.GATE_FF_UM)
        * technology.minChannelWidthNm()
        / 1000;
  }

  /** A factor whose logarithm is even between two bounds. */
  private double spread(double least, double most) {
    return StrictMath.exp(random.nextDouble(least, most));
  }
}
