package dev.maskbook.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.circuit.timing.TimingGraph;
import dev.maskbook.flow.fit.Refit;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.spice.DeckWriter;
import dev.maskbook.formats.spice.Ngspice;
import dev.maskbook.formats.technology.CornerReader;
import dev.maskbook.formats.technology.TechnologyReader;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.Figure;
import dev.maskbook.technology.FitConditions;
import dev.maskbook.technology.OperatingPoint;
import dev.maskbook.technology.Technology;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Delays at other supplies and temperatures, and with weak levels and long stacks, against ngspice.
 * {@code -Dmaskbook.conditions=all} takes every circuit at every condition.
 */
class OperatingConditionsTest {
  private static final boolean ALL = "all".equals(System.getProperty("maskbook.conditions"));
  private static final String STORED = "engine/src/test/resources/format-1/process.yaml";
  private static final Settings LOW_AND_HOT = Settings.DEFAULT.withSupply(3).withTemperature(125);

  /** Both ways round the states of two inputs, so that a gate opens on either level. */
  private static final List<Integer> ROUND_TRIPS =
      List.of(0, 1, 3, 2, 0, 1, 3, 1, 0, 2, 3, 1, 0, 2, 0);

  @TempDir static Path cache;
  @TempDir Path folder;

  @BeforeAll
  static void useAnEmptyCache() {
    System.setProperty("maskbook.cache", cache.toString());
  }

  @AfterAll
  static void useTheUsualCache() {
    System.clearProperty("maskbook.cache");
  }

  static Stream<Settings> conditions() {
    Settings usual = Settings.DEFAULT;
    return ALL
        ? Stream.of(
            usual,
            usual.withTemperature(-40),
            usual.withTemperature(125),
            usual.withSupply(3).withTemperature(-40),
            LOW_AND_HOT)
        : Stream.of(LOW_AND_HOT);
  }

  private static Design chain(String gate, int length, boolean isDriven, Settings settings) {
    String text =
        (isDriven ? "m0 = compl(a).\n" : "")
            + IntStream.range(0, length)
                .mapToObj(i -> "m" + (i + 1) + " = " + gate + "(m" + i + ", s).\n")
                .collect(Collectors.joining())
            + "y = compl(m"
            + length
            + ").";
    return Design.parse(Source.of(gate + length + (isDriven ? "d" : ""), text), "topo", settings);
  }

  private static Design pla(String name, String equations, Settings settings) {
    return Design.parse(Source.of(name, equations), "eqn", settings.withStyle("pla"));
  }

  private static String all(int inputs, String operator) {
    return IntStream.range(0, inputs).mapToObj(i -> "x" + i).collect(Collectors.joining(operator));
  }

  /** From all inputs at one level, each in turn changes and comes back. */
  private static List<Integer> eachInTurn(int inputs, boolean fromHigh) {
    int rest = fromHigh ? (1 << inputs) - 1 : 0;
    List<Integer> states = new ArrayList<>(List.of(0, rest));
    IntStream.range(0, inputs).forEach(i -> states.addAll(List.of(rest ^ 1 << i, rest)));
    return states;
  }

  private static DoubleSummaryStatistics errors(String title, Map<String, Double> ratios) {
    DoubleSummaryStatistics errors =
        ratios.values().stream().mapToDouble(ratio -> Math.abs(ratio - 1)).summaryStatistics();
    StringBuilder line = new StringBuilder(title);
    ratios.forEach(
        (name, ratio) -> line.append(String.format(Locale.ROOT, " %s %.2f", name, ratio)));
    System.out.println(line + " " + errors);
    return errors;
  }

  private void compare(Design design, List<Integer> states, Map<String, Double> ratios) {
    double spiceNs =
        states.isEmpty()
            ? SlowestResponse.of(design, folder, "")
            : SlowestResponse.along(states, design, folder, "");
    ratios.put(design.name(), design.timing().delayNs() / spiceNs);
  }

  @ParameterizedTest
  @MethodSource("conditions")
  void gatesAreWithinATenthOfNgspice(Settings settings) {
    Judges.require("ngspice", "ngspice");
    Map<String, Double> ratios = new TreeMap<>();
    AgainstSpiceTest.designs(settings)
        .filter(
            design -> ALL || List.of("adder", "mux", "chain", "nandxor").contains(design.name()))
        .forEach(design -> compare(design, List.of(), ratios));
    assertThat(errors(settings + ":", ratios).getAverage()).isLessThan(0.10);
  }

  @ParameterizedTest
  @MethodSource("conditions")
  void plasAndChainsOfPassGatesAreWithinAQuarter(Settings settings) {
    Judges.require("ngspice", "ngspice");
    Map<String, Double> ratios = new TreeMap<>();
    compare(pla("and12", "y = " + all(12, "*"), settings), eachInTurn(12, true), ratios);
    if (ALL) {
      compare(pla("and20", "y = " + all(20, "*"), settings), eachInTurn(20, true), ratios);
      compare(pla("or12", "y = " + all(12, "+"), settings), eachInTurn(12, false), ratios);
      compare(pla("parity", "y = " + all(4, "^"), settings), List.of(), ratios);
      compare(pla("adder", Samples.FULL_ADDER, settings), List.of(), ratios);
    }
    for (String gate : List.of("pass", "transmit")) {
      for (int length : ALL ? List.of(1, 2, 4, 8) : List.of(4)) {
        compare(chain(gate, length, false, settings), ROUND_TRIPS, ratios);
        compare(chain(gate, length, true, settings), ROUND_TRIPS, ratios);
      }
    }
    errors(settings + ":", ratios);
    ratios.forEach((name, ratio) -> assertThat(ratio).as(name).isBetween(0.75, 1.25));
  }

  @Test
  void theDecksOfAWideAndAndOfPassTransistorsMeasureTheirDelays() {
    Judges.require("ngspice", "ngspice");
    for (Design design :
        List.of(
            pla("and12", "y = " + all(12, "*"), Settings.DEFAULT),
            chain("pass", 4, false, Settings.DEFAULT),
            Samples.topolog("y = domino(and(a, b, c, d), clk).", Settings.DEFAULT))) {
      String deck = UserFiles.text(design.export(folder, List.of("cir")).get(0)).text();
      assertThat(design.timing().delayNs() / 1e9 / Ngspice.measure(deck, Monitor.NONE).get("delay"))
          .as(design.name())
          .isBetween(0.8, 1.25);
    }
  }

  @Test
  void aNetThatNeverReachesAValidLevelIsNamed() {
    Design design =
        Samples.topolog(
            "g = pass(a, s).\nh = pass(b, g).\nk = pass(b, h).\nm = pass(b, k).\ny = compl(m).",
            Settings.DEFAULT);
    assertThatThrownBy(design::timing).hasMessageContaining("'k' never reaches a valid level");
    assertThat(design.check().isClean()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"scn3me, tt", "scmos, tt", "sky130, tt", "sky130, ss", "sky130, ff"})
  void builtInFiguresAreThoseOfTheirModels(String name, String corner) {
    Technology technology = TechnologyReader.named(name).at(corner);
    assertThat(technology.requireElectrical().corner().fittedFor()).isNotNull();
    assertThat(technology.whyStale()).isEmpty();
  }

  @Test
  void aFitIsKeptAndReachesTheDeck() throws IOException {
    Judges.require("ngspice", "ngspice");
    Technology technology = LOW_AND_HOT.technology();
    OperatingPoint corner = technology.requireElectrical().corner();
    try (Stream<Path> files = Files.list(cache.resolve("maskbook/fits"))) {
      assertThat(files.map(file -> CornerReader.read("tt", UserFiles.text(file)))).contains(corner);
    }
    Design inverter = Samples.topolog("y = compl(a).", LOW_AND_HOT);
    assertThat(UserFiles.text(inverter.export(folder, List.of("cir")).get(0)).text())
        .contains("\n.temp 125\n", "vdd 0 3\n");
    assertThat(DeckWriter.models(Samples.SCN3ME)).doesNotContain(".temp");
  }

  private Settings edited(String file, String from, String to) {
    String text = Samples.file(file);
    assertThat(text).contains(from);
    return Settings.DEFAULT.withTech(
        Judges.write(folder.resolve("mine.yaml"), text.replace(from, to)).toString());
  }

  @ParameterizedTest
  @CsvSource({STORED, "technology/scn3me.yaml"})
  void anEditedSupplyOrCardIsNeverTimedWithTheOldFigures(String file) {
    Judges.require("ngspice", "ngspice");
    assertThat(
            edited(file, "  supply-v: 5", "  supply-v: 3\n  temperature-c: 125")
                .technology()
                .electrical())
        .isEqualTo(LOW_AND_HOT.technology().electrical());
    assertThat(edited(file, "uo=460 gamma", "UO = 460\n    + gamma").technologyAsRead().whyStale())
        .isEmpty();
    Technology stale = edited(file, "uo=460", "uo=230").technologyAsRead();
    Design inverter = Samples.topolog("y = compl(a).", Settings.DEFAULT);
    Parasitics wires = inverter.parasitics();
    assertThatThrownBy(
            () ->
                TimingGraph.of(inverter.circuit(), stale, wires, Conditions.DEFAULT, Monitor.NONE))
        .hasMessageContaining("fitted to other transistors");
  }

  @Test
  void anEditedLibraryOfModelsMakesTheFiguresStale() throws IOException {
    Path models = Files.createDirectories(folder.resolve("own"));
    Judges.write(models.resolve("all.lib"), ".lib tt\n.include \"n.cir\"\n.endl\n");
    Settings own =
        edited(
                "technology/sky130.yaml",
                "sky130A/libs.tech/ngspice/sky130.lib.spice",
                "own/all.lib")
            .withPdk(folder.toString());
    List<FitConditions> versions = new ArrayList<>();
    for (String card : List.of("vto=0.7\n", "vto = 0.7\r\n", "vto=0.5\n")) {
      Judges.write(models.resolve("n.cir"), ".model n nmos " + card);
      versions.add(FitConditions.of(own.technologyAsRead()));
    }
    assertThat(versions.get(0).cover(versions.get(1))).isTrue();
    assertThat(versions.get(0).cover(versions.get(2))).isFalse();
    assertThat(own.technologyAsRead().whyStale()).isPresent();
  }

  @Test
  void figuresOfUnknownOriginAreKeptIfNgspiceAgrees() {
    Judges.require("ngspice", "ngspice");
    Electrical own =
        edited(STORED, "n-kohm-um: 4.35", "n-kohm-um: 4.5").technology().requireElectrical();
    assertThat(own.get(Figure.N_KOHM_UM)).isEqualTo(4.5);
    assertThat(own.get(Figure.N_LONG_STACK)).isLessThan(0.9);
  }

  @Test
  @EnabledIfSystemProperty(named = "maskbook.conditions", matches = "all")
  void figuresOfUnknownOriginAreReplacedIfNgspiceDisagrees() {
    Judges.require("ngspice", "ngspice");
    Electrical wrong =
        edited(STORED, "p-kohm-um: 7.68", "p-kohm-um: 3").technology().requireElectrical();
    assertThat(wrong.get(Figure.P_KOHM_UM)).isBetween(6.0, 9.0);
  }

  @Test
  void aFitThatSettingsStartReportsItsProgressAndCanBeStopped() {
    Judges.require("ngspice", "ngspice");
    List<String> tasks = new CopyOnWriteArrayList<>();
    Monitor impatient =
        (task, fraction) -> {
          tasks.add(task);
          throw new CancellationException();
        };
    assertThatThrownBy(() -> Refit.watchedBy(impatient, Settings.DEFAULT.withSupply(4)::technology))
        .isInstanceOf(CancellationException.class);
    assertThat(tasks).anyMatch(task -> task.contains("ngspice"));
  }

  @Test
  void whatCannotBeFittedIsRefused() {
    String text = Samples.file(STORED).replaceAll("(?m)^ +(spice-models|\\.model|\\+).*\n", "");
    Settings modelless =
        Settings.DEFAULT.withTech(Judges.write(folder.resolve("bare.yaml"), text).toString());
    assertThat(modelless.technology().requireElectrical().supplyV()).isEqualTo(5);
    assertThatThrownBy(() -> modelless.withSupply(3).technology())
        .hasMessageContainingAll("fitted at 5 V and 27 °C, not at 3 V", "'spice-models'");
    assertThatThrownBy(() -> Settings.DEFAULT.withSupply(Double.NaN))
        .hasMessageContaining("0.1 to 100");
    assertThatThrownBy(() -> Settings.DEFAULT.withTemperature(900)).hasMessageContaining("200");
  }
}
