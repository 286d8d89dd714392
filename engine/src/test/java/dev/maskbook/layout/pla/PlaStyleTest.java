package dev.maskbook.layout.pla;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.circuit.simulation.State;
import dev.maskbook.circuit.simulation.SwitchSimulator;
import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.logic.twolevel.Cover;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.RandomMachine;
import dev.maskbook.testing.RandomNetwork;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlaStyleTest {
  private static final int SEEDS = Integer.getInteger("maskbook.seeds", 6);
  private static final Settings PLA = Settings.DEFAULT.withStyle("pla");

  @TempDir Path folder;

  private static Design design(String format, String text, Settings settings) {
    return Design.parse(Source.of("spec", text), format, settings);
  }

  private void assertJudgedClean(Design design, String referenceBlif) {
    design.export(folder, List.of("cif", "spice"));
    List<Object> options =
        new ArrayList<>(List.of("--spice", "spec.spice", "--deck", design.technology().name()));
    if (referenceBlif != null) {
      Collections.addAll(
          options, "--blif", Judges.write(folder.resolve("reference.blif"), referenceBlif));
    }
    JsonNode verdict = Judges.masks(folder.resolve("spec.cif"), options.toArray());
    assertThat(verdict.get("clean").asBoolean()).as(verdict.toString()).isTrue();
  }

  /** The extracted transistors, switch by switch, as {@link RandomMachine} wants them. */
  private static UnaryOperator<String> switching(Design design) {
    Circuit circuit = design.check().extracted();
    Logic logic = design.logic();
    SwitchSimulator simulator = new SwitchSimulator(circuit, design.technology(), Monitor.NONE);
    return inputs -> {
      for (int i = 0; i < inputs.length(); i++) {
        simulator.set(circuit.port(logic.inputs().get(i).label()), inputs.charAt(i) == '1');
      }
      assertThat(simulator.settle()).isTrue();
      String outputs =
          logic.outputs().stream()
              .map(port -> simulator.get(circuit.port(port.label())))
              .map(state -> state == State.ONE ? "1" : state == State.ZERO ? "0" : "XX")
              .collect(Collectors.joining());
      for (boolean high : new boolean[] {true, false}) {
        simulator.set(circuit.port("clk"), high);
        assertThat(simulator.settle()).isTrue();
      }
      return outputs;
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"scn3me", "scmos"})
  void theCountOfOnesInFiveBitsPassesTheJudges(String tech) {
    StringBuilder blif = new StringBuilder(".model spec\n.inputs a b c d e\n.outputs y0 y1 y2\n");
    for (int bit = 0; bit < 3; bit++) {
      blif.append(".names a b c d e y").append(bit).append('\n');
      for (int point = 0; point < 32; point++) {
        blif.append(
            (Integer.bitCount(point) >> bit & 1) == 0
                ? ""
                : Integer.toBinaryString(32 + point).substring(1) + " 1\n");
      }
    }
    Design design = design("blif", blif.toString(), PLA.withTech(tech));
    assertThat(design.summary())
        .containsEntry("terms", 31)
        .containsKey("delay_ns")
        .doesNotContainKey("gates");
    assertThat(design.masks().areaLambda2()).isLessThan(125_000);
    assertJudgedClean(design, blif.toString());
  }

  /** These have constant outputs, copies of inputs and unused inputs. */
  @ParameterizedTest
  @ValueSource(strings = {"scn3me", "scmos"})
  void randomNetworksPassTheJudges(String tech) {
    for (int seed = 0; seed < (SEEDS + 1) / 2; seed++) {
      String blif = new RandomNetwork(seed, 7, 30).blif();
      assertJudgedClean(design("blif", blif, PLA.withTech(tech)), blif);
    }
  }

  @Test
  void coversOfEveryShapeAreCleanWithTheirPortsAtTheBottom() {
    for (int seed = 0; seed < 2 * SEEDS; seed++) {
      Random random = new Random(seed * 7919L);
      String table =
          Samples.randomPla(
              seed,
              random.nextInt(12),
              1 + random.nextInt(14),
              random.nextInt(1 << random.nextInt(7)));
      Design design = design("pla", table, PLA.withTech(seed % 2 == 0 ? "scn3me" : "scmos"));
      assertThat(design.check().isClean()).as(table).isTrue();
      assertThat(design.masks().top().labels())
          .hasSize(design.logic().ports().size() + 2)
          .filteredOn(label -> design.technology().crossMetal().equals(label.layer()))
          .hasSize(design.logic().ports().size())
          .allMatch(label -> label.at().y() < 0);
    }
  }

  @ParameterizedTest
  @CsvSource({"scn3me, binary", "scmos, one-hot", "scmos, search"})
  void theMasksOfAMachineBehaveAsItsTableSays(String tech, String encoding) {
    for (int seed = 0; seed < (SEEDS + 5) / 6; seed++) {
      String kiss = RandomMachine.kiss(seed, 5 + seed % 7);
      Design design = design("kiss2", kiss, PLA.withTech(tech).withEncoding(encoding));
      RandomMachine.assertBehaves(kiss, 300, switching(design));
      assertJudgedClean(design, null);
    }
  }

  @Test
  void theRegistersOfAnyNetworkLieBesideThePlanesAndTheResetStaysOutOfThem() {
    LogicBuilder builder = new LogicBuilder("counter");
    int carry = builder.input(Name.of("count"));
    for (int i = 0; i < 3; i++) {
      int bit = builder.register(Name.of("r" + i), i == 1);
      builder.next(bit, builder.xor(bit, carry));
      builder.output(Name.of("q" + i), bit);
      carry = builder.and(carry, bit);
    }
    builder.next(builder.register(Name.of("overflow")), carry);
    Design design = Design.of(builder.build()).with(PLA);
    assertThat(design.minimize().cover().cubes())
        .allMatch(cube -> cube.input(design.logic().reset()) == '-');
    UnaryOperator<String> cycle = switching(design);
    cycle.apply("001");
    assertThat(Stream.of("100", "000", "100", "100", "100", "100", "100", "100").map(cycle))
        .containsExactly("010", "110", "110", "001", "101", "011", "111", "000");
  }

  @Test
  void dontCaresSaveRowsAndTheLogicFollowsThem() {
    String table = ".i 3\n.o 1\n000 1\n011 1\n001 -\n010 -\n";
    assertThat(Samples.columns(design("pla", table, Settings.DEFAULT).logic()))
        .singleElement()
        .asString()
        .matches("10.0.010");
    Design design = design("pla", table, PLA);
    assertThat(Samples.columns(design.logic())).containsExactly("10101010");
    assertThat(design.summary()).containsEntry("terms", 1).containsEntry("clean", true);
  }

  @Test
  void sizingReachesThePlanes() {
    Design design =
        design(
            "eqn",
            Samples.FULL_ADDER,
            PLA.withGoal(Goal.reduce(15)).withWidth("and0/n1", 21).withFixed("and0/n1"));
    assertThat(design.sizing().orElseThrow().met()).isTrue();
    assertThat(design.circuit().transistors())
        .filteredOn(device -> device.name().equals("and0/n1"))
        .extracting(Transistor::widthNm)
        .containsExactly(21 * design.technology().lambdaNm());
    assertJudgedClean(design, null);
  }

  @Test
  void theExportedSticksOfThePlanesCompileByThemselves() {
    Design design = design("eqn", Samples.FULL_ADDER, PLA);
    Path sip = design.export(folder, List.of("sip")).get(0);
    Design planes =
        Design.read(sip, "planes", Settings.DEFAULT.withTech("scmos").withTop("spec_planes"));
    Cover cover = design.minimize().cover();
    assertThat(planes.check().isClean()).isTrue();
    assertThat(planes.circuit().transistors())
        .hasSize(2 * (cover.literals() + cover.connections()));
  }

  @Test
  void refusesWhatCannotBeAPla() {
    assertThatThrownBy(() -> Samples.topolog("y = compl(a).", PLA).masks())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("built from logic");
    String parity =
        IntStream.range(0, 13)
            .mapToObj(i -> "x" + i)
            .collect(Collectors.joining(" ^ ", "y = ", ""));
    assertThatThrownBy(() -> design("eqn", parity, PLA).masks())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("4096 rows", "crosspoints");
  }
}
