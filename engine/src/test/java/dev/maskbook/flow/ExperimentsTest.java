package dev.maskbook.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.circuit.sizing.Sizing;
import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.geometry.Box;
import dev.maskbook.layout.BlockUse;
import dev.maskbook.layout.CellPosition;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.Placer;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.logic.LogicPass;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Judges;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A user's own passes, which are checked like ours. */
class ExperimentsTest {
  private static final Placer AS_LISTED =
      problem -> problem.inOrder(IntStream.range(0, problem.cells().size()).boxed().toList());

  private final Design adder = Adders.of("ripple", 4);
  @TempDir Path folder;

  private void assertRefused(Settings settings, String... words) {
    assertThatThrownBy(() -> adder.with(settings).masks())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words);
  }

  @ParameterizedTest
  @ValueSource(strings = {"rows", "channels", "tree", "datapath", "pla"})
  void theCellsAndWiresOfEveryStyleCanBeWalked(String style) {
    Design design =
        adder.with(Settings.DEFAULT.withStyle(style).withWidth("*", style.equals("rows") ? 45 : 6));
    List<String> nets = design.circuit().nets().stream().map(Name::text).toList();
    List<BlockUse> blocks = BlockUse.of(design.circuit());
    Map<String, List<Box>> wires =
        design.wires().stream()
            .collect(
                Collectors.groupingBy(
                    wire -> wire.net(),
                    Collectors.mapping(wire -> wire.box(), Collectors.toList())));
    assertThat(wires.keySet())
        .containsAll(blocks.stream().map(use -> nets.get(use.output())).toList());
    assertThat(design.placedCells())
        .hasSameSizeAs(blocks)
        .allSatisfy(
            cell ->
                assertThat(cell.nets().values())
                    .hasSizeGreaterThan(1)
                    .allMatch(
                        net -> wires.get(net).stream().anyMatch(cell.box().grow(3000)::touches)));
  }

  @Test
  void aLogicPassReachesTheGatesAndRunsOnce() {
    int[] runs = {0};
    LogicPass redundant =
        LogicPass.nodeByNode((builder, a, b) -> builder.and(a, builder.or(Literal.not(a), b)));
    Settings settings =
        Settings.DEFAULT.withLogicPass(
            logic -> {
              runs[0]++;
              return redundant.run(logic);
            });
    Design design = adder.with(settings);
    assertThat(design.logicAfterPasses().ands()).isGreaterThan(design.logic().ands());
    Judges.assertClean(design, folder, "gds", null);
    assertThat(design.with(settings.withStyle("channels")).gates()).isSameAs(design.gates());
    assertThat(runs[0]).isOne();
  }

  @Test
  void aLogicPassSeesRegistersAsPorts() {
    Design counter =
        Design.parse(
            Source.of("m", ".i 1\n.o 1\n0 a a 0\n1 a b 0\n- b c 1\n- c a 0\n"),
            "kiss2",
            Settings.DEFAULT);
    Design passed =
        counter.with(Settings.DEFAULT.withLogicPass(LogicPass.nodeByNode(LogicBuilder::and)));
    assertThat(passed.summary()).containsEntry("registers", 2).containsEntry("clean", true);
  }

  @Test
  void aWrongLogicPassGetsACounterexample() {
    Design and =
        Design.equations("and", "y = a*b*c")
            .with(
                Settings.DEFAULT.withLogicPass(
                    logic -> Design.equations("x", "input a, b, c\ny = a*b").logic()));
    assertThatThrownBy(and::masks)
        .isInstanceOf(InputException.class)
        .hasMessageEndingWith("output y is wrong when a=1 b=1 c=0.");
    assertRefused(
        Settings.DEFAULT.withLogicPass(logic -> Design.equations("x", "y = a").logic()),
        "with the inputs [a[0]");
    assertRefused(Settings.DEFAULT.withLogicPass(logic -> null), "Your logic pass gave null");
    assertRefused(Settings.DEFAULT.withStyle("pla").withLogicPass(logic -> logic), "is a PLA");
  }

  @Test
  void aPlacersCellsStayWhereItPutThem() {
    Design design = adder.with(Settings.DEFAULT.withPlacer(AS_LISTED));
    Judges.assertClean(design, folder, "gds", null);
    assertThat(design.layout().annealing()).isEmpty();
    assertThat(design.layout().routing().wireNm()).isGreaterThan(adder.layout().routing().wireNm());
  }

  @Test
  void anIllegalPlacementNamesTheCells() {
    List<String> names = new ArrayList<>();
    Settings overlapping =
        Settings.DEFAULT.withPlacer(
            problem -> {
              List<CellPosition> placed = new ArrayList<>(AS_LISTED.place(problem));
              placed.set(1, placed.get(0));
              placed.set(5, new CellPosition(problem.rows(), 0, false));
              problem.cells().forEach(cell -> names.add(cell.name()));
              return placed;
            });
    assertRefused(overlapping, "illegal");
    assertRefused(
        overlapping,
        "'" + names.get(1) + "' overlaps '" + names.get(0) + "'",
        "'" + names.get(5) + "'",
        "lies outside");
    assertRefused(Settings.DEFAULT.withPlacer(problem -> List.of()), "placed 0 cells");
    assertRefused(
        Settings.DEFAULT.withPlacer(problem -> List.of(List.<CellPosition>of().get(1))),
        "Your placer threw");
    assertRefused(Settings.DEFAULT.withPlacer(AS_LISTED).withStyle("tree"), "Only the rows style");
  }

  @Test
  void annealingMakesTheUsersCostSmall() {
    Design wide =
        adder.with(Settings.DEFAULT.withAnnealingCost((net, width, height) -> width + height));
    Design careless = adder.with(Settings.DEFAULT.withAnnealingCost((net, width, height) -> 1));
    List<Layout.AnnealingStep> curve = wide.layout().annealing();
    assertThat(curve.get(curve.size() - 1).costLambda())
        .isLessThan(0.6 * curve.get(0).costLambda());
    assertThat(wide.layout().routing().wireNm()).isLessThan(careless.layout().routing().wireNm());
    assertRefused(
        Settings.DEFAULT.withAnnealingCost((net, width, height) -> Double.NaN),
        "gave NaN for the net");
  }

  @Test
  void aSizersWidthsReachTheMasksAndAreHeldToTheBound() {
    Settings settings =
        Settings.DEFAULT
            .withConditions(Conditions.DEFAULT.withLoad(500))
            .withGoal(Goal.reduce(15))
            .withSizer(
                trial -> {
                  for (int step = 0; step < 500 && !trial.isMet(); step++) {
                    int best =
                        IntStream.range(0, trial.transistors().size())
                            .boxed()
                            .max(
                                Comparator.comparingDouble(
                                    t -> trial.gainNs(t, trial.width(t) + 3)))
                            .orElseThrow();
                    trial.setWidth(best, trial.width(best) + 3);
                  }
                });
    Design design = adder.with(settings);
    Sizing sizing = design.sizing().orElseThrow();
    assertThat(sizing.method()).isEqualTo("yours");
    assertThat(design.timing().delayNs()).isLessThanOrEqualTo(0.85 * sizing.initialDelayNs());
    assertThat(sizing.size())
        .isGreaterThan(sizing.initialSize())
        .isGreaterThan(sizing.lowerBound());
    assertThat(adder.with(settings.withSizer(trial -> {})).isMet()).isFalse();
    assertRefused(
        settings.withSizer(trial -> trial.setWidth(0, 0.7)),
        adder.circuit().transistors().get(0).name(),
        "3.0 λ");
  }
}
