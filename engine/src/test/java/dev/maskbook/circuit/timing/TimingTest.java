package dev.maskbook.circuit.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.Figure;
import dev.maskbook.technology.Polarity;
import dev.maskbook.testing.RandomNetwork;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimingTest {
  private static final String TWO_PHASE =
      "m = transmit(a, p). m = transmit(b, q). x = compl(m). k = transmit(x, q). k = transmit(c,"
          + " p). y = compl(k).";

  private static Timing timing(String topolog, Conditions conditions) {
    return Samples.topolog(topolog, Settings.DEFAULT.withConditions(conditions)).estimatedTiming();
  }

  private static TimingGraph graph(long seed) {
    Circuit circuit = Design.equations("d", new RandomNetwork(seed, 8, 25).equations()).circuit();
    return TimingGraph.of(
        circuit,
        Samples.SCN3ME,
        Parasitics.estimate(circuit, Samples.SCN3ME.requireElectrical()),
        Conditions.DEFAULT,
        Monitor.NONE);
  }

  @Test
  void theThesisModelGivesWhatItsFormulaDoesByHand() {
    Timing nand =
        timing(
            "y = compl(and(a, b)).",
            Conditions.DEFAULT
                .withModel(Conditions.Model.THESIS)
                .withLoad(100)
                .withDrive(Conditions.ALL, 0));
    // Size 2: a diffusion is 5 + 1. The output has three and the load; the inner net has two.
    // Resistances are 4 (n) and 5 (p).
    Timing.Node y =
        nand.nodes().stream().filter(node -> node.name().equals("y")).findFirst().orElseThrow();
    assertThat(y.fallNs()).isCloseTo((4 + 4) * (12 + 118) / 1000.0, within(1e-9));
    assertThat(y.riseNs()).isCloseTo(5 * 118 / 1000.0, within(1e-9));
    assertThat(nand.criticalPath().orElseThrow()).hasToString("b↑ → y↓");
  }

  @Property(seed = "1", tries = 40)
  void incrementalUpdatesEqualAFreshAnalysis(@ForAll long seed) {
    TimingGraph graph = graph(seed);
    Random random = new Random(seed);
    Analysis analysis = new Analysis(graph, graph.widths());
    for (int change = 0; change < 20; change++) {
      analysis.resize(random.nextInt(graph.devices()), 3 + random.nextInt(40));
      analysis.update();
      Analysis fresh = new Analysis(graph, analysis.widths());
      IntStream.range(0, graph.vertices())
          .forEach(
              vertex ->
                  assertThat(analysis.time(vertex)).isCloseTo(fresh.time(vertex), within(1e-6)));
    }
  }

  @Property(seed = "2", tries = 40)
  void derivativesMatchDifferencesAndSlackMatchesPaths(@ForAll long seed) {
    TimingGraph graph = graph(seed);
    Timing timing = new Timing(graph);
    Analysis analysis = new Analysis(graph, graph.widths());
    int[] path = analysis.criticalPath();
    Sensitivity sensitivity = new Sensitivity(analysis);
    sensitivity.weigh(path);
    sensitivity.compute();
    double[] gains =
        IntStream.range(0, graph.devices())
            .mapToDouble(device -> sensitivity.gain(device, analysis.width(device) + 7))
            .toArray();
    for (int device = 0; device < graph.devices(); device++) {
      analysis.resize(device, analysis.width(device) + 7);
      assertThat(gains[device])
          .isCloseTo(
              analysis.delayPs() - Arrays.stream(path).mapToDouble(analysis::evaluate).sum(),
              within(1e-6));
      analysis.resize(device, analysis.width(device) - 7);
    }
    assertThat(timing.paths(10))
        .isSortedAccordingTo(Comparator.comparingDouble(found -> -Math.rint(1e6 * found.delayNs())))
        .extracting(TimedPath::toString)
        .doesNotHaveDuplicates();
    timing
        .criticalPath()
        .ifPresent(
            critical -> {
              assertThat(critical.delayNs()).isCloseTo(timing.delayNs(), within(1e-6));
              assertThat(timing.nodes())
                  .allSatisfy(
                      node ->
                          assertThat(node.slackNs())
                              .isBetween(
                                  -1e-6,
                                  critical.nets().contains(node.net())
                                      ? 1e-6
                                      : Double.POSITIVE_INFINITY));
            });
  }

  @Test
  void thePrintedEquationEvaluatesToTheDelay() {
    Timing timing = timing(Samples.MIRROR_ADDER, Conditions.DEFAULT.withArrival("ci", 0.3));
    String[] parts =
        timing
            .criticalPath()
            .orElseThrow()
            .equation()
            .replaceAll("w\\[[^]]*]", "3")
            .split("\n(?=C)");
    ToDoubleFunction<String> sum =
        text ->
            Arrays.stream(text.split("\\+"))
                .mapToDouble(
                    term ->
                        Arrays.stream(term.split("\\*"))
                            .mapToDouble(
                                factor ->
                                    Double.parseDouble(factor.split("/")[0])
                                        / (factor.contains("/") ? 3 : 1))
                            .reduce(1, (a, b) -> a * b))
                .sum();
    ToDoubleFunction<String> value =
        text ->
            sum.applyAsDouble(
                Pattern.compile("\\((.*?)\\)")
                    .matcher(text.split(" = ")[1])
                    .replaceAll(group -> String.valueOf(sum.applyAsDouble(group.group(1)))));
    for (int i = 1; i < parts.length; i++) {
      parts[0] =
          parts[0].replace(parts[i].split(" = ")[0], String.valueOf(value.applyAsDouble(parts[i])));
    }
    assertThat(value.applyAsDouble(parts[0]) / 1000).isCloseTo(timing.delayNs(), within(0.003));
  }

  @Test
  void exclusiveSignalsPruneFalsePathsAcrossStages() {
    Conditions lateA = Conditions.DEFAULT.withArrival("a", 5);
    assertThat(timing(TWO_PHASE, lateA).delayNs()).isGreaterThan(5);
    assertThat(timing(TWO_PHASE, lateA.withExclusive(List.of("p", "q"))).delayNs()).isLessThan(5);
    assertThat(
            timing(
                    TWO_PHASE,
                    Conditions.DEFAULT.withArrival("b", 5).withExclusive(List.of("p", "q")))
                .delayNs())
        .isGreaterThan(5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a", "b", "c"})
  void theLatestInputGoesNextToTheOutput(String late) {
    Settings settings = Settings.DEFAULT.withConditions(Conditions.DEFAULT.withArrival(late, 1));
    for (Design design :
        List.of(
            Design.equations("d", "y = !(a*b*c)").with(settings),
            Samples.topolog(
                "y = compl(and(a, b, c)).", settings.withSeries(Settings.Series.ARRIVAL)))) {
      Circuit circuit = design.circuit();
      assertThat(circuit.transistors())
          .filteredOn(
              device -> device.polarity() == Polarity.N && device.drain() == circuit.port("y"))
          .extracting(Transistor::gate)
          .containsExactly(circuit.port(late));
    }
  }

  @Test
  void effortIsTheTextbookOne() {
    Electrical electrical = Samples.SCN3ME.requireElectrical();
    double ratio = electrical.get(Figure.P_KOHM_UM) / electrical.get(Figure.N_KOHM_UM);
    Timing inverter =
        Samples.topolog(
                "y = compl(a).",
                Settings.DEFAULT
                    .withWidth("y/n1", 20)
                    .withWidth("y/p1", Math.rint(20 * ratio))
                    .withConditions(Conditions.DEFAULT.withLoad(1e6)))
            .estimatedTiming();
    assertThat(inverter.efforts().get(0).logical()).isCloseTo(1, within(0.03));
    assertThat(timing("y = compl(or(a, b)).", Conditions.DEFAULT).efforts().get(0).logical())
        .isGreaterThan(
            timing("y = compl(and(a, b)).", Conditions.DEFAULT).efforts().get(0).logical());
  }

  @Test
  void mistakesAreNamed() {
    assertThatThrownBy(() -> Conditions.DEFAULT.withLoad("y", -5))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("load cannot be -5.0 at 'y'");
    assertThatThrownBy(() -> timing("sum = compl(a).", Conditions.DEFAULT.withLoad("sun", 5)))
        .hasMessageContaining("no output called 'sun'. Did you mean 'sum'?");
    assertThatThrownBy(
            () -> timing("y = compl(a).", Conditions.DEFAULT.withExclusive(List.of("a", "zz"))))
        .hasMessageContaining("no signal 'zz'");
    Design latch =
        Samples.topolog(
            "q = compl(and(s, qn)).\nqn = compl(and(r, q)).\nrightEdge(q).", Settings.DEFAULT);
    assertThatThrownBy(latch::timing)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("line 1", "loop without a register", "q -> qn -> q");
    assertThat(latch.summary()).containsEntry("clean", true).doesNotContainKey("delay_ns");
  }

  @Test
  void masksReadBackTimeAsTheirDesignDoes(@TempDir Path folder) {
    Design design =
        Design.equations("adder", Samples.FULL_ADDER).with(Settings.DEFAULT.withWidth("g1/p*", 45));
    assertThat(Design.read(design.export(folder, List.of("gds")).get(0)).timing().delayNs())
        .isCloseTo(design.timing().delayNs(), within(1e-6));
  }
}
