package dev.maskbook.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Expansion;
import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.buffering.DelayGates;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Transform;
import dev.maskbook.layout.datapath.ControllerPla;
import dev.maskbook.library.Library;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatapathTest {
  @TempDir Path folder;

  /** Registers that a random controller loads, adds to or clears. */
  private static Logic machine(long seed, int bits) {
    Random random = new Random(seed);
    Logic controller = Samples.logic("pla", Samples.randomPla(seed, 4, 5, 2 + random.nextInt(10)));
    LogicBuilder chip = new LogicBuilder("chip");
    int go = chip.input(Name.of("go"));
    chip.input(Name.of("unused"));
    int[] data =
        IntStream.range(0, bits).map(bit -> chip.input(Name.of("in[" + bit + "]"))).toArray();
    int[] state =
        IntStream.range(0, 2)
            .map(bit -> chip.register(Name.of("controller/state[" + bit + "]"), false))
            .toArray();
    int[] sum =
        IntStream.range(0, bits).map(bit -> chip.register(Name.of("sum[" + bit + "]"))).toArray();
    int[] control =
        chip.instance(
            "controller",
            controller,
            new int[] {go, state[0], state[1], random.nextBoolean() ? sum[bits - 1] : go});
    chip.next(state[0], control[0]);
    chip.next(state[1], control[1]);
    Logic slice =
        Samples.logic(
            "eqn", "INORDER = a b c keep;\nnext = keep*(a ^ b ^ c)\ncarry = a*b + c*(a + b)");
    int carry = control[2];
    for (int bit = 0; bit < bits; bit++) {
      int[] results =
          chip.instance(
              "slice[" + bit + "]", slice, new int[] {sum[bit], data[bit], carry, control[3]});
      chip.next(sum[bit], bit % 3 == 2 ? chip.xor(results[0], sum[0]) : results[0]);
      chip.output(Name.of("out[" + bit + "]"), sum[bit]);
      carry = results[1];
    }
    chip.output(Name.of("carry"), carry);
    chip.output(Name.of("ready"), control[4]);
    return chip.build();
  }

  private static Design sliced(Design design, String technology) {
    return design.with(design.settings().withStyle("datapath").withTech(technology));
  }

  @ParameterizedTest
  @CsvSource({"datapath-pla, scn3me, cif", "datapath, scmos, gds"})
  void slicesAndAPlaPassTheJudges(String style, String technology, String suffix) {
    Design design =
        Design.of(machine(1, 4)).with(Settings.DEFAULT.withStyle(style).withTech(technology));
    design.export(folder);
    JsonNode verdict =
        Judges.masks(
            folder.resolve("chip." + suffix), "--spice", "chip.spice", "--deck", technology);
    assertThat(verdict.get("clean").asBoolean()).as(verdict.toString()).isTrue();
    List<String> cells = new ArrayList<>();
    design.masks().top().walk(Transform.IDENTITY, (cell, into) -> cells.add(cell.name()));
    assertThat(cells)
        .contains("slice_0", "slice_3", "state")
        .anyMatch(name -> name.endsWith("_planes"));
    assertThat(design.layout().routing().rows()).isEqualTo(4);
  }

  @Test
  void onThreeMetalsTheSlicesAbutInTheOrderOfTheirBits() {
    Design design = sliced(Design.of(machine(1, 8)), "scn3me");
    Judges.assertClean(design, folder, "gds", null);

    Map<String, Box> slices = new TreeMap<>();
    for (MaskCell.Placement placed : design.masks().top().placements()) {
      slices.put(placed.cell().name(), new Masks(design.technology(), placed.cell()).bounds());
    }
    assertThat(slices.remove("control")).isNotNull();
    assertThat(slices).hasSize(8);
    assertThat(slices.values().stream().map(box -> box.centre().y()))
        .isSorted()
        .doesNotHaveDuplicates();
    assertThat(slices.values())
        .allMatch(box -> box.height() < design.masks().bounds().height() / 6);
    assertThat(design.masks().areaLambda2())
        .isLessThan(1.5 * design.with(design.settings().withStyle("rows")).masks().areaLambda2());
  }

  @Test
  void randomMachinesPassOurChecks() {
    for (int seed = 0; seed < Integer.getInteger("datapath.seeds", 8); seed++) {
      assertThat(
              sliced(Design.of(machine(seed, 1 + seed % 5)), seed % 2 == 0 ? "scn3me" : "scmos")
                  .check()
                  .isClean())
          .isTrue();
    }
  }

  @Test
  void aDelayBeforeTheStateRegisterOutlastsTheControllersGates() {
    Design design = Design.of(machine(1, 2));
    Library library = design.settings().library(design.technology());
    Gates gates = design.gates();
    Gates.Gate state =
        gates.flipFlops().stream()
            .filter(gate -> gate.name().startsWith("controller"))
            .findFirst()
            .orElseThrow();
    String data = gates.nets().get(state.inputs().get(state.type().dataPin())).text();
    Gates delayed =
        DelayGates.of(
            gates,
            List.of(new DelayGates.Delay(DelayGates.Place.GATE, data, state.name(), 1)),
            library.inverter().orElseThrow());
    Circuit mapped = Expansion.of(delayed, design.technology(), stage -> stage);

    Circuit chip =
        ControllerPla.of(design.logic(), mapped, library, design.technology(), Monitor.NONE)
            .orElseThrow()
            .chip();
    assertThat(chip.transistors()).filteredOn(device -> device.name().contains("hold")).hasSize(4);
  }

  @Test
  void aSizedChipIsFasterAndStillClean() {
    Design plain = sliced(Design.of(machine(3, 2)), "scn3me");
    Design sized = plain.with(plain.settings().withGoal(Goal.reduce(10)));
    assertThat(sized.timing().delayNs()).isLessThanOrEqualTo(0.9 * plain.timing().delayNs());
    Judges.assertClean(sized, folder, "gds", null);
  }

  @Test
  void busesAloneMakeSlicesAndWithoutThemTheStyleIsRefused() {
    Design buses =
        sliced(
            Design.equations("mux", "y[0] = s*a[0] + !s*b[0]\ny[1] = s*a[1] + !s*b[1]"), "scmos");
    assertThat(buses.layout().routing().rows()).isEqualTo(2);
    assertThatThrownBy(() -> sliced(Design.equations("adder", Samples.FULL_ADDER), "scmos").masks())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no bit slices");
  }
}
