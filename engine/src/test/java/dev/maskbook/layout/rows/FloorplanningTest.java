package dev.maskbook.layout.rows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.FlipFlops;
import dev.maskbook.circuit.FunctionCheck;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.circuit.timing.TimedPath;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Floorplanning;
import dev.maskbook.flow.Level;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.Simulation;
import dev.maskbook.formats.spice.DeckWriter;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Region;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.logic.Verdict;
import dev.maskbook.masks.Label;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Role;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FloorplanningTest {
  private static final int LAMBDA = 300;
  private static final int BITS = 14;

  @TempDir Path folder;

  private static Design with(Logic logic, Floorplanning asked) {
    return Design.of(logic).with(Settings.DEFAULT.withFloorplanning(asked));
  }

  /** Chooses between two words, so that one input drives a gate for every bit. */
  private static Logic selector(int bits) {
    LogicBuilder builder = new LogicBuilder("selector");
    int select = builder.input(Name.of("select"));
    int[] as =
        IntStream.range(0, bits).map(bit -> builder.input(Name.of("a[" + bit + "]"))).toArray();
    int[] bs =
        IntStream.range(0, bits).map(bit -> builder.input(Name.of("b[" + bit + "]"))).toArray();
    for (int bit = 0; bit < bits; bit++) {
      builder.output(
          Name.of("y[" + bit + "]"),
          builder.or(builder.and(select, as[bit]), builder.and(Literal.not(select), bs[bit])));
    }
    return builder.build();
  }

  /** Flip-flops with nothing between them, which any skew of the clock would let race. */
  private static Logic shifter() {
    LogicBuilder builder = new LogicBuilder("shifter");
    int last = builder.input(Name.of("d"));
    for (int bit = 0; bit < BITS; bit++) {
      int state = builder.register(Name.of("r" + bit));
      builder.next(state, last);
      last = state;
    }
    builder.output(Name.of("q"), last);
    return builder.build();
  }

  private static long heaviest(Circuit circuit) {
    return Collections.max(
        circuit.transistors().stream()
            .filter(device -> device.polarity() == Polarity.N)
            .collect(Collectors.groupingBy(Transistor::gate, Collectors.counting()))
            .values());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 1, 4})
  void theChipHasTheAspectAskedFor(double aspect) {
    Box chip = with(selector(32), Floorplanning.DEFAULT.withAspect(aspect)).masks().bounds();
    assertThat((double) chip.width() / chip.height()).isBetween(aspect / 1.4, aspect * 1.4);
  }

  @Test
  void portsLeaveAtTheirSidesEvenIfTheyDoNotFitAtFirst() {
    Design design =
        with(
            selector(12),
            Floorplanning.DEFAULT
                .withAspect(8)
                .withSide("*", "left")
                .withSide("y", "top")
                .withSide("y[3]", "right")
                .withSide("sel*", "bottom"));
    Box inside = design.masks().bounds().grow(-4 * LAMBDA);
    Map<String, String> sides = new TreeMap<>();
    for (Label label : design.masks().top().labels()) {
      Point at = label.at();
      sides.put(
          label.text(),
          Samples.SCN3ME.metal(2).equals(label.layer())
              ? at.x() < inside.left() ? "left" : at.x() > inside.right() ? "right" : "inside"
              : at.y() < inside.bottom() ? "bottom" : at.y() > inside.top() ? "top" : "inside");
    }
    assertThat(sides).containsEntry("select", "bottom");
    for (int bit = 0; bit < 12; bit++) {
      assertThat(sides)
          .containsEntry("a[" + bit + "]", "left")
          .containsEntry("b[" + bit + "]", "left")
          .containsEntry("y[" + bit + "]", bit == 3 ? "right" : "top");
    }
  }

  @Test
  void whatCannotBeDoneIsRefused() {
    Floorplanning plain = Floorplanning.DEFAULT;
    assertThatThrownBy(() -> plain.withAspect(Double.NaN)).hasMessageContaining("0.01 to 100");
    assertThatThrownBy(() -> plain.withFanout(3)).hasMessageContaining("at least 8");
    assertThatThrownBy(() -> plain.withSide("a", "lefft")).hasMessageContaining("'left'");
    assertThatThrownBy(() -> with(selector(1), plain.withSide("selct", "top")).masks())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("'select'");
    assertThatThrownBy(
            () ->
                Design.of(selector(1))
                    .with(Settings.DEFAULT.withStyle("tree").withFloorplanning(plain.withAspect(2)))
                    .masks())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Only the rows style");
  }

  @Test
  void buffersKeepToTheFanoutAndSaveTime() {
    Design bare = with(selector(48), Floorplanning.DEFAULT.withFanout(0));
    assertThat(heaviest(bare.circuit())).isGreaterThanOrEqualTo(48);
    assertThat(heaviest(with(selector(48), Floorplanning.DEFAULT.withFanout(8)).circuit()))
        .isLessThanOrEqualTo(8);
    Design buffered = Design.of(selector(48));
    assertThat(heaviest(buffered.circuit())).isLessThanOrEqualTo(16);
    assertThat(buffered.timing().delayNs()).isLessThan(0.7 * bare.timing().delayNs());
  }

  @Test
  void theChecksSeeThroughAClockTreeButNotPastAnInvertedClock() {
    Design design = Design.of(shifter());
    Circuit circuit = design.circuit();
    List<FlipFlops.Found> flipFlops = FlipFlops.of(circuit);
    assertThat(flipFlops)
        .hasSize(BITS)
        .allMatch(
            found ->
                found.source() == circuit.port("clk")
                    && found.clockTree().size() == flipFlops.get(0).clockTree().size());
    FlipFlops.Found first = flipFlops.get(0);
    int inverted = first.clockTree().get(0).inputs().get(0);
    Circuit early =
        circuit.with(
            circuit.transistors().stream()
                .map(
                    device ->
                        device.gate() == first.clock()
                            ? device.on(inverted, device.drain(), device.source())
                            : device)
                .toList());
    assertThat(FunctionCheck.of(circuit, design.logic(), Monitor.NONE).verdict())
        .isEqualTo(Verdict.EQUIVALENT);
    assertThat(FunctionCheck.of(early, design.logic(), Monitor.NONE).reason())
        .contains("not on the clock");
  }

  @Test
  void switchesShiftOnAClockTreeAsTheLogicDoes() {
    List<Long> bits = new SplittableRandom(1).longs(3 * BITS, 0, 2).boxed().toList();
    String values = bits.stream().map(String::valueOf).collect(Collectors.joining(",", "d=", ""));
    Simulation run =
        Simulation.of(
            Design.of(shifter()),
            values,
            Simulation.Options.DEFAULT.withLevel(Level.CIRCUIT).withClear());
    assertThat(run.numbers("q").subList(BITS, bits.size())).isEqualTo(bits.subList(0, 2 * BITS));
  }

  @Test
  void sizingLeavesTheClockTreeAlone() {
    Design plain = Design.of(shifter());
    Circuit sized = plain.size(Goal.reduce(5)).circuit();
    Function<Circuit, List<Integer>> buffers =
        circuit ->
            circuit.transistors().stream()
                .filter(device -> device.name().startsWith("buffer"))
                .map(Transistor::widthNm)
                .toList();
    assertThat(buffers.apply(sized)).isNotEmpty().isEqualTo(buffers.apply(plain.circuit()));
  }

  @Test
  void theClockTreesLatencyIsNoPartOfThePeriod() {
    ToDoubleFunction<Design> period =
        design ->
            design.estimatedTiming().paths(60).stream()
                .filter(
                    path ->
                        path.toString().startsWith("clk")
                            && !path.nets().contains(design.circuit().port("q")))
                .mapToDouble(TimedPath::delayNs)
                .max()
                .orElseThrow();
    assertThat(period.applyAsDouble(Design.of(shifter())))
        .isCloseTo(
            period.applyAsDouble(with(shifter(), Floorplanning.DEFAULT.withFanout(0))),
            Percentage.withPercentage(15));
  }

  @Test
  void aShiftRegisterOnAClockTreeDoesNotRaceInNgspice() {
    Judges.require("ngspice", "ngspice");
    Design design = Design.of(shifter());
    // The data is high only for the second edge, at 4 ns.
    StringBuilder deck =
        new StringBuilder(
                DeckWriter.circuit(
                    design.timing().circuit(),
                    Conditions.DEFAULT,
                    design.parasitics(),
                    design.technology(),
                    Samples.PROVENANCE))
            .append(
                "Vd d.source 0 pwl(3.1n 0 3.2n 5 5.1n 5 5.2n 0)\n"
                    + "Vclk clk.source 0 pulse(0 5 2n 0.1n 0.1n 0.9n 2n)\n"
                    + ".tran 0.1n 34n\n");
    for (int edge = 0; edge < 3; edge++) {
      deck.append(
          ".measure tran bit" + edge + " find v(q) at=" + (2 * (BITS + edge) + 1.9) + "n\n");
    }
    String output =
        Judges.run(
                folder, "ngspice", "-b", Judges.write(folder.resolve("run.cir"), deck + ".end\n"))
            .output();
    assertThat(
            Pattern.compile("(?m)^bit\\d\\s*=\\s*(\\S+)")
                .matcher(output)
                .results()
                .map(found -> Double.parseDouble(found.group(1)) > 2.5))
        .as(output)
        .containsExactly(false, true, false);
  }

  @Test
  void strapsAndTapsKeepTheTechnologysSpacing() {
    Path technology =
        Judges.write(
            folder.resolve("close.yaml"),
            Samples.file("technology/scn3me.yaml")
                .replaceAll("(?m)^supply: .*", "supply: {strap-spacing: 200, tap-spacing: 24}"));
    Design design =
        Design.of(selector(18))
            .with(
                Settings.DEFAULT
                    .withTech(technology.toString())
                    .withFloorplanning(Floorplanning.DEFAULT.withAspect(3)));
    Box chip = design.masks().bounds();
    MaskCell top = design.masks().top();
    for (Polarity polarity : Polarity.values()) {
      Region supply = design.shapes(List.of(design.circuit().supply(polarity)));
      List<Integer> straps =
          Region.of(top.boxes(Samples.SCN3ME.pinVia())).boxes().stream()
              .filter(
                  via ->
                      via.bottom() > chip.top() - 12 * LAMBDA
                          || via.top() < chip.bottom() + 12 * LAMBDA)
              .filter(
                  via ->
                      (via.bottom() > chip.centre().y()) == (polarity == Polarity.P)
                          && supply.covers(via))
              .map(Box::left)
              .toList();
      assertThat(straps).hasSizeGreaterThanOrEqualTo(4);
      assertThat(
              widestGap(
                  Stream.concat(
                      straps.stream(),
                      Stream.of(chip.left() + 16 * LAMBDA, chip.right() - 16 * LAMBDA))))
          .isLessThanOrEqualTo(220 * LAMBDA);
    }
    assertThat(
            top.boxes(Samples.SCN3ME.layer(Role.ACTIVE_CONTACT)).stream()
                .collect(Collectors.groupingBy(Box::bottom))
                .values())
        .hasSizeGreaterThan(design.layout().routing().rows())
        .allMatch(
            taps ->
                widestGap(taps.stream().map(Box::left)) <= 24 * LAMBDA
                    && taps.size() >= chip.width() / (27 * LAMBDA));
    Judges.assertClean(design, folder, "gds", null);
  }

  private static int widestGap(Stream<Integer> places) {
    int[] sorted = places.mapToInt(Integer::intValue).sorted().toArray();
    return IntStream.range(1, sorted.length)
        .map(i -> sorted[i] - sorted[i - 1])
        .max()
        .orElseThrow();
  }
}
