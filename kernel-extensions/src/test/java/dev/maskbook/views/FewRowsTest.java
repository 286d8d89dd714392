package dev.maskbook.views;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.maskbook.adders.Adder;
import dev.maskbook.circuit.simulation.Curve;
import dev.maskbook.circuit.sizing.Algorithm;
import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.circuit.sizing.Sizing;
import dev.maskbook.cli.Sweep;
import dev.maskbook.flow.Adders;
import dev.maskbook.flow.CellComparison;
import dev.maskbook.flow.Comparison;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.FinishedDie;
import dev.maskbook.flow.Multiplexers;
import dev.maskbook.flow.Optimization;
import dev.maskbook.flow.Power;
import dev.maskbook.flow.Recipe;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.Simulation;
import dev.maskbook.flow.SweepResult;
import dev.maskbook.flow.analog.AnalogResult;
import dev.maskbook.flow.tile.Misfit;
import dev.maskbook.flow.tile.Submission;
import dev.maskbook.flow.tile.TileRequest;
import dev.maskbook.geometry.Box;
import dev.maskbook.layout.die.CongestionMap;
import dev.maskbook.mux.Multiplexer;
import dev.maskbook.output.Html;
import dev.maskbook.output.Shown;
import dev.maskbook.run.Figures;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.viewer.Bundle;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jfree.chart.ChartFactory;
import org.jfree.chart.JFreeChart;
import org.jfree.data.category.DefaultCategoryDataset;
import org.jfree.data.general.DefaultPieDataset;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.ColumnType;
import tech.tablesaw.api.Table;

/** Every kind of table and chart is shown and saved, with no rows and with one. */
class FewRowsTest {
  private static final String EMPTY = "There is nothing to draw";
  private static final List<Object> ARGUMENTS = new ArrayList<>();

  @TempDir Path folder;

  @BeforeAll
  static void makeTheSmallestOfEverything() {
    Design wire = Design.equations("wire", "y = a");
    Design constant = Design.equations("constant", "y = 0");
    Design gate = Design.equations("gate", "y = !a");
    for (Design design : List.of(wire, constant, gate)) {
      Settings annealing = Settings.DEFAULT.withAlgorithm(Algorithm.ANNEAL);
      ARGUMENTS.addAll(
          List.of(
              design,
              design.minimize(),
              design.timing(),
              Optimization.of(design, Recipe.SOCRATES)));
      design.timing().criticalPath().ifPresent(ARGUMENTS::add);
      if (design == gate) {
        ARGUMENTS.add(design.with(annealing).size(Goal.delay(1000)));
        ARGUMENTS.add(design.with(annealing).size(Goal.reduce(10)));
      }
    }
    Design processor =
        Design.parse(
            Source.of(
                "cpu",
                """
                width(4).
                main :- run(0).
                run(Pc) :- mem(Pc, Op, X), P is Pc + 1, do(Op, X), run(P).
                do(stop, _) :- fail.
                do(skip, _).
                """),
            "pl",
            Settings.DEFAULT);
    Comparison one = Comparison.of(Comparison.Plan.of(List.of("ripple"), List.of(2)));
    Comparison failed = Comparison.of(Comparison.Plan.of(Design.equations("bad", "y = a +")));
    Comparison none = new Comparison(List.of());
    ARGUMENTS.addAll(
        List.of(
            processor.processor(),
            processor.program(),
            processor.run("mem(0, stop, _).", "gates"),
            Multiplexers.solve(
                Multiplexers.table("m", "y\na\nb\n"),
                Multiplexers.catalog(
                    "c", "part,inputs,per_package,cost,power,delay\np,2,1,3,1,1\n")),
            Simulation.of(gate, "a=1"),
            Adder.of("bit", Adder.Options.of("ripple", 1), 1, Monitor.NONE),
            Recipe.SOCRATES,
            new CellComparison(List.of()),
            new CellComparison(List.of(new CellComparison.Point(gate, true, 0, 1, 1))),
            one,
            failed,
            none,
            ComparisonTables.points(one),
            ComparisonTables.points(failed),
            ComparisonTables.points(none),
            ComparisonTables.AREA));
  }

  @BeforeAll
  static void makeTheSmallestTileAndWaveform(@TempDir Path folder) throws IOException {
    Path catalog =
        Files.writeString(
            folder.resolve("few.yaml"),
            """
            format: 2
            name: few
            gates:
              zero: [{y: "!vdd", n: 2, p: 2}]
              one: [{y: "!gnd", n: 2, p: 4}]
              inv: [{y: "!a", n: 2, p: 4}]
              nand2: [{y: "!(a*b)", n: 3, p: 4}]
            """);
    Design gate = Design.equations("gate", "y = !a");
    Submission tile =
        Submission.of(
            gate,
            new TileRequest(
                Optional.empty(),
                Optional.empty(),
                Optional.of(catalog.toString()),
                Optional.empty(),
                Optional.empty(),
                Map.of(),
                Optional.empty(),
                Optional.empty()));
    FinishedDie die = tile.design().die().orElseThrow();
    CongestionMap map = new CongestionMap(new Box(0, 0, 1, 1), 1, 1, List.of(0.0));
    ARGUMENTS.addAll(
        List.of(
            tile,
            die,
            die.worst(),
            die.worst().endpoints().get(0),
            new Misfit("It is empty.", List.of(), map, Optional.empty()),
            Power.of(gate, "a=0,1"),
            Power.of(gate, "a=0,0"),
            new AnalogResult(
                "One point",
                new Figures().with("delay_ns", 1.0),
                List.of(),
                List.of(
                    new AnalogResult.Graph(
                        "y",
                        "time (ns)",
                        AnalogResult.Scale.LINEAR,
                        List.of(
                            new AnalogResult.Lane(
                                "V",
                                List.of(
                                    new AnalogResult.Series(
                                        "y",
                                        new Curve(new double[] {0}, new double[] {1}),
                                        AnalogResult.Kind.SIMULATED)))))),
                List.of())));
  }

  /** In a static initialiser, whose lambdas no other thread can call until it has ended. */
  private static final List<SweepResult> SWEEPS =
      Stream.of(Adders.of("ripple", 1), Design.equations("bad", "y = a +"))
          .map(design -> Sweep.of(point -> design).vary("width", 1).run())
          .toList();

  static Stream<Method> views() {
    return new ClassFileImporter()
        .importPackagesOf(Tables.class).stream()
            .<Class<?>>map(type -> type.reflect())
            .filter(type -> Modifier.isPublic(type.getModifiers()))
            .flatMap(type -> Stream.of(type.getMethods()))
            .filter(
                method -> List.of(Table.class, JFreeChart.class).contains(method.getReturnType()))
            .sorted(Comparator.comparing(Method::toString));
  }

  private static List<?> arguments(Method view, Type type) {
    if (type instanceof ParameterizedType list) {
      List<?> items = arguments(view, list.getActualTypeArguments()[0]);
      return Stream.concat(Stream.of(List.of()), items.stream().map(List::of)).toList();
    } else if (type == SweepResult.class) {
      return SWEEPS;
    } else if (List.of(SweepTables.class, SweepCharts.class).contains(view.getDeclaringClass())) {
      return type == Table.class
          ? SWEEPS.stream().map(SweepTables::points).toList()
          : List.<Object>of(type == String.class ? "width" : new String[0]);
    } else if (type == int.class) {
      return List.of(0, 1);
    } else if (type == String.class && view.getDeclaringClass() == AnalogTables.class) {
      return List.of("y");
    } else if (type == Object[].class) {
      return List.of(
          new Object[0], new Object[] {ComparisonTables.points(new Comparison(List.of()))});
    } else if (type == Multiplexer[].class) {
      return List.of(
          new Multiplexer[0], arguments(view, Multiplexer.class).toArray(new Multiplexer[0]));
    } else if (type == Table.class && view.getDeclaringClass() == TimingCharts.class) {
      return List.of(Table.create());
    }
    return ARGUMENTS.stream().filter(((Class<?>) type)::isInstance).toList();
  }

  @ParameterizedTest
  @MethodSource("views")
  void ours(Method view) throws Exception {
    List<List<Object>> calls =
        Lists.cartesianProduct(
            Stream.of(view.getGenericParameterTypes())
                .<List<?>>map(type -> arguments(view, type))
                .toList());
    assertThat(calls).as("arguments for %s", view).isNotEmpty();
    for (List<Object> call : calls) {
      Object result;
      try {
        result = view.invoke(null, call.toArray());
      } catch (InvocationTargetException refusal) {
        assertThat(refusal.getCause())
            .isInstanceOf(InputException.class)
            .hasMessageContaining("no annealing curve");
        continue;
      }
      if (result instanceof Table table) {
        assertThat(table.columnNames()).isNotEmpty();
        showAndSave(table.emptyCopy());
        showAndSave(table.isEmpty() ? table : table.first(1));
      } else {
        assertThat(showAndSave((JFreeChart) result)).doesNotContain("dataset");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void usersTables(int rows) throws IOException {
    for (ColumnType type : ColumnType.values.values()) {
      if (type != ColumnType.SKIP) {
        Table table = Table.create(type.create("mine"));
        if (rows > 0) {
          table.column(0).appendMissing();
        }
        showAndSave(table);
      }
    }
    showAndSave(Table.create());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, Double.NaN, 3})
  void usersCharts(double value) throws IOException {
    XYSeries series = new XYSeries("mine");
    DefaultCategoryDataset bars = new DefaultCategoryDataset();
    DefaultPieDataset<String> slices = new DefaultPieDataset<>();
    if (value != 0) {
      series.add(1, value);
      bars.addValue(value, "mine", "one");
      slices.setValue("one", value);
    }
    XYSeriesCollection points = new XYSeriesCollection(series);
    for (JFreeChart chart :
        List.of(
            ChartFactory.createScatterPlot("Points", "x", "y", points),
            ChartFactory.createPolarChart("Polar", points, true, false, false),
            ChartFactory.createBarChart(null, "x", "y", bars),
            ChartFactory.createPieChart("Pie", slices))) {
      assertThat(showAndSave(chart).contains(EMPTY)).isEqualTo(!(value > 0));
    }
  }

  @Test
  void anEmptyChartSaysWhy() {
    Table none = ComparisonTables.points(new Comparison(List.of()));
    Sizing met =
        (Sizing) ARGUMENTS.stream().filter(Sizing.class::isInstance).findFirst().orElseThrow();
    assertThat(Shown.chart(ComparisonCharts.pareto(none)).data().get(Shown.SVG))
        .contains("the table has no rows");
    assertThat(Shown.chart(TimingCharts.annealing(met)).toString()).contains("met its goal");
  }

  @Test
  void theAxesOfOnePointHaveRoomForTicks() {
    Table one =
        ARGUMENTS.stream()
            .filter(Table.class::isInstance)
            .map(Table.class::cast)
            .findFirst()
            .orElseThrow();
    for (JFreeChart chart :
        List.of(
            ComparisonCharts.pareto(one),
            ComparisonCharts.againstWidth(one, ComparisonTables.AREA))) {
      assertThat(List.of(chart.getXYPlot().getDomainAxis(), chart.getXYPlot().getRangeAxis()))
          .allMatch(axis -> axis.getUpperBound() > 2 * axis.getLowerBound());
    }
  }

  private Path file(String suffix) throws IOException {
    return Files.createTempDirectory(folder, "view").resolve("view." + suffix);
  }

  private void showAndSave(Table table) throws IOException {
    String html = Bundle.interactive(Html.table(table)).get(Shown.HTML);
    assertThat(html.split("<th ", -1)).hasSizeGreaterThan(table.columnCount());
    assertThat(html.contains("No rows.")).isEqualTo(table.isEmpty());
    assertThat(Files.readAllLines(Saving.save(table, file("csv")))).hasSize(table.rowCount() + 1);
    assertThat(Files.readString(Saving.save(table, file("tex"))))
        .doesNotContain("{tabular}{}")
        .hasLineCount(table.rowCount() + 6);
    table.columnNames().forEach(name -> assertThat(Html.table(table).toString()).contains(name));
  }

  /** Returns the chart's description. */
  private String showAndSave(JFreeChart chart) throws IOException {
    Shown shown = Shown.chart(chart);
    assertThat(Bundle.interactive(shown)).containsKeys(Shown.HTML, Shown.PNG);
    assertThat(Saving.save(chart, file("svg"))).content().contains("<text");
    assertThat(Files.readAllBytes(Saving.save(chart, file("png")))).containsSequence('P', 'N', 'G');
    assertThat(Files.readAllBytes(Saving.save(chart, file("pdf")))).startsWith('%', 'P', 'D', 'F');
    return shown.toString();
  }
}
