package dev.maskbook.views;

import static dev.maskbook.views.ComparisonTables.LIBRARY;
import static dev.maskbook.views.ComparisonTables.SEED;
import static dev.maskbook.views.ComparisonTables.TECHNOLOGY;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.FinishedDie;
import dev.maskbook.flow.Level;
import dev.maskbook.flow.Origin;
import dev.maskbook.flow.Simulation;
import dev.maskbook.flow.SweepResult;
import dev.maskbook.gates.Gates;
import dev.maskbook.geometry.Box;
import dev.maskbook.layout.Layout;
import dev.maskbook.library.TruthTable;
import dev.maskbook.logic.Logic;
import dev.maskbook.masks.Violation;
import dev.maskbook.output.TableBuilder;
import dev.maskbook.output.ViolationTable;
import dev.maskbook.run.Figures;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Name;
import dev.maskbook.source.Plural;
import dev.maskbook.source.Port;
import dev.maskbook.technology.LengthUnit;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A design's levels as Tablesaw tables, to filter, join, plot and assert on. */
public final class Tables {

  private Tables() {}

  /** One row of headline figures. */
  public static Table summary(Design design) {
    Technology technology = design.technology();
    TableBuilder<Design> row = new TableBuilder<>("", List.of(design)).text("design", Design::name);
    if (design.has(Level.STICKS)) {
      row.text("inputs", d -> PortSummary.of(d, Port.Direction.INPUT))
          .text("outputs", d -> PortSummary.of(d, Port.Direction.OUTPUT));
    }
    if (design.has(Level.GATES)) {
      row.whole("gates", d -> d.die().map(FinishedDie::gates).orElseGet(d::gates).cells());
    }
    Box bounds = design.masks().bounds();
    LengthUnit unit = technology.unit();
    row.whole("transistors", d -> d.circuit().transistors().size())
        .real("width (" + unit.symbol() + ")", d -> unit.of(bounds.width()))
        .real("height (" + unit.symbol() + ")", d -> unit.of(bounds.height()))
        .real("area (" + unit.symbol() + "²)", d -> unit.ofArea(bounds.area()));
    if (design.summary().get("delay_ns") instanceof Double delay && delay > 0) {
      row.real("delay (ns)", d -> delay);
    }
    int faults = design.check().violations().size();
    return row.text("checks", d -> faults == 0 ? "clean" : Plural.of(faults, "violation")).table();
  }

  /**
   * Every combination of the inputs, the first changing slowest, with the outputs. Columns are the
   * ports' labels.
   */
  public static Table truth(Design design) {
    Logic logic = design.logic();
    int inputs = logic.inputs().size();
    Limit.TRUTH_INPUTS.check(inputs, null);
    List<long[]> words = new ArrayList<>();
    for (int word = 0; word < TruthTable.words(inputs); word++) {
      long[] given = new long[inputs];
      for (int input = 0; input < inputs; input++) {
        given[input] = TruthTable.variable(inputs - 1 - input, word);
      }
      words.add(
          LongStream.concat(Arrays.stream(given), Arrays.stream(logic.simulate(given))).toArray());
    }
    TableBuilder<Integer> rows =
        TableBuilder.numbered("Truth table of " + design.name(), 1 << inputs);
    for (int i = 0; i < logic.ports().size(); i++) {
      int port = i;
      rows.whole(
          logic.ports().get(i).label(), row -> (int) (words.get(row / 64)[port] >> (row % 64)) & 1);
    }
    return rows.table();
  }

  /**
   * A column for each signal, after one for the step of a run. It holds numbers if every value is a
   * known decimal one, and otherwise text.
   */
  public static Table simulation(Simulation simulation) {
    List<Integer> steps = simulation.steps();
    TableBuilder<Integer> rows = TableBuilder.numbered(simulation.toString(), steps.size());
    for (String signal : simulation.signals()) {
      int bits = simulation.type(signal).bits();
      if (!simulation.hasNumbers(signal) || (bits > 1 && simulation.notation().radix() != 10)) {
        rows.text(signal, simulation.values(signal)::get);
        continue;
      }
      List<Long> numbers = simulation.numbers(signal);
      if (bits < Integer.SIZE) {
        rows.whole(signal, row -> Math.toIntExact(numbers.get(row)));
      } else {
        rows.wide(signal, numbers::get);
      }
    }
    if (simulation.isTruthTable()) {
      return rows.table();
    }
    // It is named last, so that it yields to a signal of the same name.
    Table table =
        rows.whole(simulation.waveforms().samplesPerStep() > 1 ? "cycle" : "step", steps::get)
            .table();
    Column<?> counter = table.column(table.columnCount() - 1);
    return table.removeColumns(counter).insertColumn(0, counter);
  }

  /** Whether a value records where it came from: a design, or the table of a comparison. */
  public static boolean hasProvenance(Object value) {
    List<String> columns = List.of(TECHNOLOGY, LIBRARY, SEED);
    return value instanceof Design
        || (value instanceof Table table && columns.stream().allMatch(table::containsColumn));
  }

  /** The release, and every technology, library and seed behind these designs and comparisons. */
  public static Table provenance(Object... results) {
    List<Origin> origins = new ArrayList<>();
    Set<String> builds = new HashSet<>();
    for (Object result : results) {
      if (!hasProvenance(result)) {
        throw new InputException("Only a design or the table of a comparison has a provenance.");
      }
      if (result instanceof Table table) {
        for (Row row : table.dropWhere(table.column(SEED).isMissing())) {
          if (!row.isMissing(TECHNOLOGY)) {
            origins.add(
                new Origin(hashed(row, TECHNOLOGY), hashed(row, LIBRARY), row.getLong(SEED)));
          }
        }
        builds.addAll(
            table.containsColumn(SweepResult.BUILD)
                ? table.stringColumn(SweepResult.BUILD).asList()
                : List.of(Origin.build()));
      } else {
        builds.add(Origin.build());
        origins.add(Origin.of((Design) result));
      }
    }
    Function<Stream<?>, String> listed =
        values -> values.distinct().sorted().map(String::valueOf).collect(Collectors.joining(", "));
    Figures items =
        new Figures()
            .with("Maskbook", builds.isEmpty() ? Origin.build() : listed.apply(builds.stream()))
            .with("Java", Runtime.version().toString().replaceFirst("[-+].*", ""))
            .with("technology", listed.apply(origins.stream().map(Origin::technology)))
            .with("gate library", listed.apply(origins.stream().map(Origin::library)))
            .with("seeds", listed.apply(origins.stream().map(Origin::seed)));
    return new TableBuilder<>("Provenance", items.entrySet())
        .text("item", Map.Entry::getKey)
        .text("value (hash)", Map.Entry::getValue)
        .table();
  }

  /** A sweep has the hash in a column of its own. */
  private static String hashed(Row row, String column) {
    String hash =
        row.columnNames().contains(column + "_hash") ? row.getString(column + "_hash") : "";
    return row.getString(column) + (hash.isEmpty() ? "" : " (" + hash + ")");
  }

  /** Each gate, with its type and its nets. */
  public static Table gates(Design design) {
    List<Name> nets = design.gates().nets();
    return new TableBuilder<>("Gates of " + design.name(), design.gates().gates())
        .text("gate", Gates.Gate::name)
        .text("type", Gates.Gate::type)
        .list("inputs", " ", gate -> gate.inputs().stream().map(nets::get))
        .text("output", gate -> nets.get(gate.output()))
        .whole("transistors", gate -> gate.type().transistors())
        .table();
  }

  /** Each transistor, with its nets and its size. */
  public static Table transistors(Design design) {

    Technology technology = design.technology();
    return TableBuilder.transistors("Transistors of " + design.name(), design.circuit())
        .real("width (λ)", device -> technology.toLambda(device.widthNm()))
        .real("length (λ)", device -> technology.toLambda(device.lengthNm()))
        .table();
  }

  /**
   * The generated leaf cells, with the order of their gates; a bar marks a break in the diffusion.
   */
  public static Table cells(Design design) {
    return new TableBuilder<>("Leaf cells of " + design.name(), design.layout().cells())
        .text("cell", use -> use.cell().name())
        .text("function", use -> use.cell().block())
        .text("Euler path", use -> use.cell().order())
        .real(
            "width (λ)",
            use -> design.technology().toLambda(Collections.max(use.cell().spacing().columnsNm())))
        .whole("copies", Layout.CellUse::copies)
        .table();
  }

  /** The placer's state after each temperature. */
  public static Table annealing(Design design) {
    List<Layout.AnnealingStep> steps = design.layout().annealing();
    return TableBuilder.numbered("Annealing of " + design.name(), steps.size())
        .whole("step", step -> step + 1)
        .real("temperature (λ)", step -> steps.get(step).temperature())
        .real("cost (λ)", step -> steps.get(step).costLambda())
        .real("acceptance", step -> steps.get(step).acceptance())
        .table();
  }

  /** What the checks found, with the box around each fault. */
  public static Table violations(Design design) {
    return ViolationTable.of(
        "Violations in " + design.name(), design.check().violations(), design.technology());
  }

  /** Each check that the masks went through, with the number of faults that it found. */
  public static Table checks(Design design) {
    record Check(String name, String scope, Predicate<String> finds) {}
    Set<String> electrical =
        Set.of("label", "open", "short", "transistor", "resistor", "floating", "tap");
    Predicate<String> geometric =
        rule -> !electrical.contains(rule) && !rule.equals("lvs") && !rule.equals("function");
    Technology technology = design.technology();
    Circuit extracted = design.check().extracted();
    String rules = Plural.of(technology.rules().size(), "rule") + " of " + technology.name();
    String ties =
        Plural.of(extracted.ports().size(), "port") + ", and the ties of wells and substrate";
    List<Check> checks = new ArrayList<>();
    checks.add(new Check("design rules", rules, geometric));
    checks.add(new Check("labels and taps", ties, electrical::contains));
    if (design.dieStyle().isPresent() && extracted.transistors().isEmpty()) {
      checks.add(new Check("wiring", "every pin of every cell", "lvs"::equals));
    } else if (design.has(Level.STICKS)) {
      String devices = Plural.of(extracted.transistors().size(), "transistor");
      checks.add(
          new Check("layout against circuit", devices + ", with their sizes", "lvs"::equals));
    }
    if (design.has(Level.LOGIC)) {
      String outputs = Plural.of(design.logic().outputs().size(), "output");
      String proof =
          design.dieStyle().isPresent()
              ? ", proved from the library's functions"
              : ", proved for every input";
      checks.add(new Check("function", outputs + proof, "function"::equals));
    }
    List<String> broken = design.check().violations().stream().map(Violation::rule).toList();
    return new TableBuilder<>("Checks of " + design.name(), checks)
        .text("check", Check::name)
        .text("covers", Check::scope)
        .whole("faults", check -> (int) broken.stream().filter(check.finds()).count())
        .table();
  }
}
