package dev.maskbook.bench;

import dev.maskbook.circuit.Transistor;
import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.circuit.sizing.Sizing;
import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.source.Port;
import dev.maskbook.source.Source;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;

/** Chains of random gates for {@link DelayFit}. Every side input is a port of its own. */
final class TrainingChains {
  /** {@code X} is the signal before, and each {@code #} a new input. */
  private static final List<String> GATES =
      List.of(
          """
          X  X  and(X,#)  and(#,X)  and(#,X,#)  and(#,#,X)  and(X,#,#,#)  or(X,#)  or(#,X)  or(#,X,#)
          or(and(X,#),#)  or(and(#,#),X)  and(or(X,#),#)  and(X,or(#,#))
          or(and(#,X),and(#,#))  and(or(#,#),or(X,#))  or(and(X,or(#,#)),and(#,#))
          """
              .split("\\s+"));

  /**
   * The loads are for a process whose least transistor has this gate, and shrink with a smaller.
   */
  private static final double USUAL_GATE_UM = 0.9;

  /** Under this supply, a lone n-transistor passes too weak a high level to be of use. */
  private static final double LEAST_PASS_SUPPLY_V = 2.5;

  private TrainingChains() {}

  static Design of(SplittableRandom random, Settings base) {
    Technology technology = base.technology();
    double shrink = Math.min(1, technology.minChannelWidthNm() / 1000.0 / USUAL_GATE_UM);
    boolean passes = technology.requireElectrical().supplyV() >= LEAST_PASS_SUPPLY_V;
    StringBuilder text = new StringBuilder();
    int stages = 2 + random.nextInt(6);
    Settings settings =
        base.withConditions(
            Conditions.DEFAULT
                .withLoad(0)
                .withLoad("s" + stages, shrink * Math.exp(random.nextDouble(2.5, 6.3)))
                .withDrive(Conditions.ALL, random.nextDouble(500, 4000)));
    List<String> outputs = new ArrayList<>();
    for (int stage = 1; stage <= stages; stage++) {
      String before = "s" + (stage - 1);
      int kind = random.nextInt(16);
      if (kind < 2) {
        // A selector between this chain and an input of its own.
        String gate = kind == 0 && passes ? "pass" : "transmit";
        text.append(
            "m%1$s = %2$s(%1$s, c%1$s). m%1$s = %2$s(o%1$s, d%1$s). d%1$s = compl(c%1$s).\n"
                .formatted(before, gate));
        before = "m" + before;
        outputs.add(before);
      }
      AtomicInteger sides = new AtomicInteger(10 * stage);
      String formula = GATES.get(random.nextInt(GATES.size()));
      if (random.nextInt(3) == 0) {
        // An exclusive OR, in which the signal meets itself again.
        boolean even = random.nextBoolean();
        text.append("h%s = compl(%s(%s, i%1$s)).\n".formatted(stage, even ? "and" : "or", before));
        formula = (even ? "and(or(X,i%s),h%1$s)" : "or(and(X,i%s),h%1$s)").formatted(stage);
        outputs.add("h" + stage);
      }
      String inputs =
          Pattern.compile("#").matcher(formula).replaceAll(found -> "i" + sides.incrementAndGet());
      text.append("s%s = compl(%s).\n".formatted(stage, inputs.replace("X", before)));
      outputs.add("s" + stage);
      for (int fanout = random.nextInt(-2, 3); fanout > 0 && stage < stages - 1; fanout--) {
        text.append("f%s_%s = compl(s%s).\n".formatted(stage, fanout, stage));
        outputs.add("f" + stage + "_" + fanout);
      }
    }
    return withWidths(
        Design.parse(Source.of("chain", text.toString()), "topo", settings), outputs, random);
  }

  private static Design withWidths(Design unsized, List<String> outputs, SplittableRandom random) {
    Settings settings = unsized.settings();
    double scale = Math.exp(random.nextDouble(0, 1.8));

    Technology technology = unsized.technology();
    double least = technology.toLambda(technology.minChannelWidthNm());
    Map<String, Double> strengths = new HashMap<>();
    outputs.forEach(
        output -> strengths.put(output, scale * Math.exp(random.nextDouble(-0.9, 0.9))));
    for (Transistor device : unsized.circuit().transistors()) {
      double strength =
          strengths.getOrDefault(device.name().replaceFirst("/.*", ""), 1.0)
              * (device.polarity() == Polarity.P
                  ? random.nextDouble(0.8, 2.6)
                  : random.nextDouble(0.8, 1.3));
      int nm =
          technology
              .widths(device.polarity())
              .nearestNm(Math.rint(least * strength) * technology.lambdaNm());
      settings = settings.withWidth(device.name(), technology.toLambda(nm));
    }
    Design chain = unsized.with(settings);
    // Sizing seeks out whatever the model underestimates, so half the chains are sized, with some
    // side inputs slow.
    if (random.nextBoolean()) {
      Conditions conditions = settings.conditions();
      double delay = chain.estimatedTiming().delayNs();
      for (Port port : chain.circuit().ports()) {
        if (port.label().startsWith("i") && random.nextBoolean()) {
          conditions = conditions.withDrive(port.label(), random.nextDouble(2000, 20_000));
        }
      }
      settings = settings.withConditions(conditions);
      Sizing sized = chain.with(settings).size(Goal.delay(delay * random.nextDouble(0.7, 1)));
      for (Transistor device : sized.circuit().transistors()) {
        settings = settings.withWidth(device.name(), chain.technology().toLambda(device.widthNm()));
      }
    }
    return chain.with(settings);
  }
}
