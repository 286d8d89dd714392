package dev.maskbook.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.geometry.Box;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.source.Name;
import dev.maskbook.testing.Judges;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The style die, with Debian's OSU cells. */
class FinishedCellsTest {
  private static final String OSU = "/usr/share/qflow/tech/osu050";
  private static Design counter;

  @BeforeAll
  static void build() {
    Judges.require(OSU + "/osu050_stdcells.lef", "qflow-tech-osu050");
    LogicBuilder builder = new LogicBuilder("counter");
    int carry = builder.input(Name.of("up"));
    for (int bit = 0; bit < 3; bit++) {
      int state = builder.register(Name.of("state[" + bit + "]"));
      builder.next(state, builder.xor(state, carry));
      builder.output(Name.of("count[" + bit + "]"), state);
      carry = builder.and(carry, state);
    }
    builder.output(Name.of("never"), Literal.FALSE);
    Settings osu = Settings.DEFAULT.withLib(OSU);
    counter =
        Design.of(builder.build())
            .with(osu.withConditions(osu.conditions().with(Constraints.NONE.withPeriod(10))));
  }

  @Test
  void openStaFindsOurSlackInOurFiles(@TempDir Path folder) {
    Judges.require("sta", "opensta");
    assertThat(counter.export(folder))
        .extracting(UserFiles::suffix)
        .contains("gds", "lef", "v", "spice", "sdc", "spef");
    Judges.write(
        folder.resolve("time.tcl"),
        "read_liberty "
            + OSU
            + "/osu05_stdcells.lib\n"
            + """
            read_verilog counter.v
            link_design counter
            read_sdc counter.sdc
            read_spef counter.spef
            puts [worst_slack -max]
            """);
    String printed = Judges.run(folder, "sta", "-no_splash", "-exit", "time.tcl").output();
    assertThat(Double.parseDouble(printed.strip()))
        .isCloseTo((Double) counter.summary().get("setup_slack_ns"), within(0.05));
  }

  @Test
  void theLibrarysTransistorsCount() {
    var options = Simulation.Options.DEFAULT.withLevel(Level.CIRCUIT).withClear();
    assertThat(Simulation.of(counter, "up=1,1,0,1,1,1", options).numbers("count"))
        .containsExactly(0L, 1L, 2L, 2L, 3L, 4L);
    assertThatThrownBy(() -> Simulation.of(counter, "up=1", options.withLevel(Level.MASKS)))
        .hasMessageContaining("only the metal");
  }

  @Test
  void theCellsAreaIsThatOfTheirLibrary() {
    Map<String, Object> figures = counter.summary();
    assertThat(figures).containsEntry("style", "die").containsEntry("met", true);
    assertThat((Double) figures.get("fill") * (Double) figures.get("area_um2"))
        .isCloseTo((Double) figures.get("cell_area_um2"), within(1e-6))
        .isBetween(0.8 * counter.gates().area(), 2 * counter.gates().area());
  }

  @Test
  void whatNeedsGeneratedCellsIsRefused() {
    assertThatThrownBy(counter::sticks).hasMessageContainingAll("finished cells", "no sticks");
    assertThatThrownBy(counter::timing).hasMessageContaining("signoff()");
    assertThatThrownBy(() -> counter.with(counter.settings().withGoal(Goal.reduce(10))).masks())
        .hasMessageContaining("transistors cannot be changed");
  }

  @Test
  void aFixedDieKeepsItsOutlinePinsAndBlockages() {
    DiePlan plan =
        DiePlan.of(240, 210)
            .withPin("up", "metal2", 120, 207, 121.2, 210)
            .withBlockage("metal3", 0, 0, 240, 105);
    Design fixed = onDie(plan);
    assertThat(fixed.die().orElseThrow().layout().placement().pin("up").box())
        .isEqualTo(new Box(120_000, 207_000, 121_200, 210_000));
    assertThat(plan.outline().hull(fixed.masks().bounds())).isEqualTo(plan.outline());
    assertThat(
            fixed
                .masks()
                .region(fixed.technology().metal(2))
                .overlaps(new Box(0, 0, 240_000, 105_000)))
        .isFalse();
    assertThatThrownBy(onDie(DiePlan.of(90, 60))::masks).hasMessageContaining("does not fit");
    assertThatThrownBy(onDie(plan.withPin("down", "metal2", 0, 0, 3, 3))::masks)
        .hasMessageContaining("no port 'down'");
  }

  @Test
  void generatedCellsCoverPartOfTheirDie() {
    Design adder = Design.equations("adder", "sum = a ^ b ^ c\ncarry = a*b + c*(a + b)");
    for (String style : List.of("rows", "channels", "tree", "pla")) {
      assertThat((Double) adder.with(Settings.DEFAULT.withStyle(style)).summary().get("fill"))
          .as(style)
          .isStrictlyBetween(0.1, 1.0);
    }
  }

  private static Design onDie(DiePlan plan) {
    return counter.with(counter.settings().withFloorplanning(Floorplanning.DEFAULT.withDie(plan)));
  }
}
