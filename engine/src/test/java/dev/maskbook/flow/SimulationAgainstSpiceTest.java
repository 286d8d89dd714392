package dev.maskbook.flow;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.simulation.Waveforms;
import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.formats.spice.DeckWriter;
import dev.maskbook.formats.values.Notation;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Technology;
import dev.maskbook.testing.Devices;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Replays a simulation's inputs in ngspice. Every level that we claim must be there as a voltage.
 */
class SimulationAgainstSpiceTest {
  private static final Simulation.Options MASKS = Simulation.Options.DEFAULT.withLevel(Level.MASKS);
  private static final int SAMPLE_NS = 12;

  @TempDir private Path folder;

  /** Returns the number of output samples that were 0 or 1, and so compared. */
  private int compare(
      Simulation simulation, Circuit circuit, Parasitics parasitics, Technology technology) {
    Judges.require("ngspice", "ngspice");
    Waveforms waves = simulation.waveforms();
    List<Port> ports = new ArrayList<>(circuit.ports());
    StringBuilder cards = new StringBuilder();
    StringBuilder claimed = new StringBuilder();
    for (Waveforms.Trace trace : waves.traces()) {
      boolean isOutput = trace.role() == Waveforms.Role.OUTPUT;
      ports.set(
          circuit.port(trace.name()),
          Port.of(trace.name(), isOutput ? Port.Direction.OUTPUT : Port.Direction.INPUT));
      if (!isOutput) {
        cards.append(source(trace, waves.samples(), trace.name().equals("clk") ? 0 : 3));
      }
      for (int sample = 0; isOutput && sample < waves.samples(); sample++) {
        if (Notation.isKnown(trace.bits(sample))) {
          cards.append(
              ".meas tran bit%d find v(%s) at=%dn\n"
                  .formatted(claimed.length(), trace.name(), (sample + 1) * SAMPLE_NS - 1));
          claimed.append(trace.bits(sample));
        }
      }
    }
    String deck =
        DeckWriter.circuit(
                new Circuit(
                    circuit.name(), ports, circuit.nets(), circuit.transistors(), List.of()),
                Conditions.DEFAULT,
                parasitics,
                technology,
                Samples.PROVENANCE)
            + cards
            + ".tran 0.1n "
            + waves.samples() * SAMPLE_NS
            + "n\n.end\n";
    String output =
        Judges.run(folder, "ngspice", "-b", Judges.write(folder.resolve("run.cir"), deck)).output();
    String measured =
        Pattern.compile("(?m)^bit\\d+\\s*=\\s*(\\S+)")
            .matcher(output)
            .results()
            .mapToDouble(found -> Double.parseDouble(found.group(1)))
            .mapToObj(volts -> volts > 3.5 ? "1" : volts < 1.5 ? "0" : "X")
            .collect(Collectors.joining());
    assertThat(measured).as(output).isEqualTo(claimed.toString()).contains("0", "1");
    return claimed.length();
  }

  private static String source(Waveforms.Trace trace, int samples, int lagNs) {
    StringBuilder card =
        new StringBuilder(
            "V"
                + trace.name()
                + " "
                + trace.name()
                + ".source 0 pwl(0 "
                + 5 * Integer.parseInt(trace.bits(0)));
    for (int sample = 1; sample < samples; sample++) {
      int at = sample * SAMPLE_NS + lagNs;
      card.append(
          "\n+ "
              + at
              + "n "
              + 5 * Integer.parseInt(trace.bits(sample - 1))
              + " "
              + at
              + ".2n "
              + 5 * Integer.parseInt(trace.bits(sample)));
    }
    return card + ")\n";
  }

  private int compareMasks(Design design, String values, int cycles) {
    return compare(
        Simulation.of(design, values, MASKS.withCycles(cycles)),
        design
            .circuit()
            .with(
                design.check().extracted().transistors().stream()
                    .map(device -> device.renumbered(design.check().nets()::get))
                    .toList()),
        design.parasitics(),
        design.technology());
  }

  private int compareNetlist(Circuit circuit, String values, String... outputs) {
    Simulation simulation =
        Simulation.of(
            circuit,
            Samples.SCN3ME,
            values,
            Simulation.Options.DEFAULT.withOutputs(outputs),
            Monitor.NONE);
    return compare(
        simulation,
        circuit,
        Parasitics.estimate(circuit, Samples.SCN3ME.requireElectrical()),
        Samples.SCN3ME);
  }

  @Test
  void aShiftRegisterExtractedFromItsMasks() {
    LogicBuilder builder = new LogicBuilder("shift");
    int first = builder.register(Name.of("first"), true);
    int second = builder.register(Name.of("second"));
    builder.next(first, builder.input(Name.of("d")));
    builder.next(second, first);
    builder.output(Name.of("p"), first);
    builder.output(Name.of("q"), second);
    // The reset is given, since ngspice would not see the unshown cycles of an automatic one.
    String values = "d=random reset=1" + ",0".repeat(19);
    // Of 2 × 40 samples, one of p and three of q come before their first values.
    assertThat(compareMasks(Design.of(builder.build()), values, 20)).isEqualTo(76);
  }

  @Test
  void aTransmissionGateMultiplexerExtractedFromItsMasks() {
    Design design =
        Samples.topolog(
            "sn = compl(s).\ny = transmit(a, s, sn).\ny = transmit(b, sn, s).", Settings.DEFAULT);
    assertThat(compareMasks(design, "", 32)).isEqualTo(32);
  }

  @ParameterizedTest
  @ValueSource(strings = {"scn3me", "scmos"})
  void aDominoGateExtractedFromItsMasks(String tech) {
    Design design =
        Samples.topolog("y = domino(and(a, or(b, c)), clk).", Settings.DEFAULT.withTech(tech));
    assertThat(compareMasks(design, "a=0*4,1*4,0,1 b=0,0,1,1,0,0,1,1,0 c=0,1,0,1,0,1,0,1,0", 10))
        .isEqualTo(20);
  }

  @Test
  void aFlipFlopOfTransmissionGatesExtractedFromItsMasks() {
    assertThat(
            compareMasks(
                Samples.topolog(
                    "use(standard).\nflipFlop(d, clk, q).\nrightEdge(q).", Settings.DEFAULT),
                "d=random",
                20))
        .isEqualTo(39);
  }

  @Test
  void aDynamicLatchAndAMemoryCell() {
    assertThat(
            compareNetlist(
                Devices.of("d g y", "n g d m 4; not m y"), "d=1,1,0,0,0,1,1 g=1,0,0,1,0,0,1", "y"))
        .isEqualTo(7);
    assertThat(
            compareNetlist(
                Devices.of("word bit bitn q", Devices.MEMORY),
                "word=1,0,0,1,0,0,1,0 bit=0,0,1,1,1,0,0 bitn=1,1,0,0,0,1,1",
                "q"))
        .isEqualTo(8);
  }

  /** Pull-ups from far weaker than the pull-down to far stronger. Only those between are X. */
  @Test
  void ratioedGates() {
    List<Integer> widths = List.of(3, 4, 5, 7, 10, 14, 20, 28, 40);
    Circuit circuit =
        Devices.of(
            "a " + widths.stream().map(width -> "y" + width).collect(Collectors.joining(" ")),
            widths.stream()
                .map(width -> "p gnd y%1$d vdd %1$d; n a y%1$d gnd 6".formatted(width))
                .collect(Collectors.joining(";")));
    assertThat(compareNetlist(circuit, "a=0,1")).isEqualTo(9 + 5);
  }
}
