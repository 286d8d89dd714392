package dev.maskbook.sticks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Transform;
import dev.maskbook.masks.Label;
import dev.maskbook.masks.MaskCheck;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Polarity;
import dev.maskbook.testing.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompactorTest {
  private static final int LAMBDA = Samples.SCN3ME.lambdaNm();

  private static Sticks.Wire metal(int x0, int y0, int x1, int y1, int lambdas, String net) {
    return new Sticks.Wire(
        Conductor.CELL_METAL, new Point(x0, y0), new Point(x1, y1), lambdas * LAMBDA, net);
  }

  private static CompactedCell compact(Sticks sticks) {
    return CompactedCell.of(sticks, Samples.SCN3ME, Monitor.NONE);
  }

  /**
   * Wide metal 2 leaves room on one axis, so two dots of metal 1 that lie diagonally can part there
   * for nothing.
   */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDiagonalPartsOnTheCheaperAxis(boolean turned) {
    Sticks sticks =
        new Sticks(
            "dots",
            List.of(
                metal(1, 0, 1, 0, 0, "a"),
                metal(2, 1, 2, 1, 0, "b"),
                new Sticks.Wire(
                    Conductor.CROSS_METAL, new Point(0, 0), new Point(0, 1), 10 * LAMBDA, "c"),
                new Sticks.Wire(
                    Conductor.CROSS_METAL, new Point(3, 0), new Point(3, 1), 10 * LAMBDA, "d")));
    Masks masks =
        compact(turned ? Elements.turned(sticks, AbuttedCell.TRANSPOSED) : sticks).masks();
    assertThat(masks.areaLambda2()).isEqualTo(23 * 3);
    assertThat(MaskCheck.of(masks, Monitor.NONE).isClean()).isTrue();
  }

  /** The stub's free end could lie at the far left, as the longest path leaves it. */
  @Test
  void wiresAreShortened() {
    CompactedCell cell =
        compact(
            new Sticks(
                "stub",
                List.of(
                    metal(0, 0, 0, 1, 30, "a"),
                    metal(2, 0, 2, 2, 0, "b"),
                    metal(1, 2, 2, 2, 0, "b"))));
    assertThat(cell.at(new Point(1, 2))).isEqualTo(cell.at(new Point(2, 2)));
    assertThat(cell.masks().bounds().width()).isEqualTo(36 * LAMBDA);
  }

  @Test
  void transistorsInSeriesLieAtThePitchOfPoly() {
    IntFunction<Sticks.Terminal> at = x -> new Sticks.Terminal(new Point(x, 0), "n" + x);
    CompactedCell cell =
        compact(
            new Sticks(
                "series",
                IntStream.of(0, 2)
                    .<Sticks.Element>mapToObj(
                        x ->
                            new Sticks.Fet(
                                Polarity.P,
                                at.apply(x),
                                at.apply(x + 1),
                                at.apply(x + 2),
                                4 * LAMBDA,
                                Sticks.Growth.CENTRED))
                    .toList()));
    assertThat(cell.at(new Point(3, 0)).x() - cell.at(new Point(1, 0)).x()).isEqualTo(5 * LAMBDA);
    assertThat(MaskCheck.against(cell.masks(), cell.circuit(), null, Monitor.NONE).violations())
        .isEmpty();
  }

  /**
   * Three wires that pass two blocks of metal, with a row of upright wires of some length above.
   */
  private static Sticks comb(int low, int high, int length) {
    List<Sticks.Element> elements =
        new ArrayList<>(
            List.of(metal(1, 1, length, 1, low, "low"), metal(1, 3, length, 3, high, "high")));
    IntStream.rangeClosed(1, length).forEach(x -> elements.add(metal(x, 5, x, 6, 0, "tooth" + x)));
    for (int y = 0; y <= 4; y += 2) {
      elements.add(metal(0, y, length + 1, y, 0, "w" + y));
      elements.add(new Sticks.Pin(Conductor.CELL_METAL, new Point(0, y), "w" + y));
      elements.add(new Sticks.Pin(Conductor.CELL_METAL, new Point(length + 1, y), "w" + y));
    }
    return new Sticks("comb", elements);
  }

  @ParameterizedTest
  @CsvSource({"2, 16, PITCH", "30, 30, RIVER"})
  void theJoinerTakesTheSmallerMethod(int length, int thick, Joiner.Method smaller) {
    Function<Joiner.Method, Joiner.Result> join =
        method ->
            Joiner.of(
                "both",
                List.of(comb(thick, 3, length), comb(3, thick, length)),
                new Joiner.Options(false, method, false),
                Samples.SCN3ME,
                Monitor.NONE);
    Masks pitch = compact(join.apply(Joiner.Method.PITCH).sticks()).masks();
    Masks river = compact(join.apply(Joiner.Method.RIVER).sticks()).masks();
    assertThat(pitch.bounds().width()).isLessThan(river.bounds().width());
    assertThat(river.bounds().height()).isLessThan(pitch.bounds().height());
    Joiner.Result chosen = join.apply(Joiner.Method.SMALLER);
    assertThat(chosen.seams()).containsExactly(smaller);
    assertThat(compact(chosen.sticks()).masks().areaLambda2())
        .isEqualTo(Math.min(pitch.areaLambda2(), river.areaLambda2()));
  }

  @Test
  void pinsOfOneNameMeetEvenIfTheyCross() {
    Sticks comb = comb(3, 8, 2);
    Sticks joined =
        Joiner.of(
                "crossed",
                List.of(comb, Elements.turned(comb, Transform.flip(false, true))),
                new Joiner.Options(false, Joiner.Method.SMALLER, false),
                Samples.SCN3ME,
                Monitor.NONE)
            .sticks();
    assertThat(SticksCheck.of(joined, Set.of(), Monitor.NONE).faults()).isEmpty();
    CompactedCell cell = compact(joined);
    assertThat(cell.masks().top().labels())
        .extracting(Label::text)
        .containsExactlyInAnyOrder("w0", "w0", "w2", "w2", "w4", "w4");
    assertThat(MaskCheck.of(cell.masks(), Monitor.NONE).violations()).isEmpty();
  }

  /**
   * The joined sticks must hold each pair's connection by themselves, as a fresh inference of their
   * nets shows.
   */
  @Property(seed = "3", tries = 10)
  void aJoinConnectsFacingPinsInOrderAndNothingElse(@ForAll long seed) {
    Random random = RandomSticks.seeded(seed);
    int count = 1 + random.nextInt(4);
    List<Sticks> cells =
        List.of(
            RandomSticks.cell("a", random, 1, count, Samples.SCN3ME),
            RandomSticks.cell("b", random, count, 1, Samples.SCN3ME));
    Sticks joined =
        Joiner.of(
                "both",
                cells,
                new Joiner.Options(false, Joiner.Method.values()[random.nextInt(3)], false),
                Samples.SCN3ME,
                Monitor.NONE)
            .sticks();
    assertThat(SticksCheck.of(joined, Set.of(), Monitor.NONE).faults()).isEmpty();
    Function<Sticks, Stream<String>> signals =
        sticks ->
            sticks.elements().stream()
                .flatMap(element -> Elements.nets(element).stream())
                .filter(net -> !Elements.isSupply(net))
                .distinct();
    assertThat(signals.apply(joined).count())
        .isEqualTo(cells.stream().flatMap(signals).count() - count);
    assertThat(
            joined
                .each(Sticks.Pin.class)
                .map(Sticks.Pin::net)
                .filter(net -> !Elements.isSupply(net)))
        .hasSize(2);
  }
}
