package dev.maskbook.formats.blif;

import static java.util.Objects.requireNonNull;

import dev.maskbook.formats.Definitions;
import dev.maskbook.formats.Lines;
import dev.maskbook.formats.Reading;
import dev.maskbook.formats.pla.KissReader;
import dev.maskbook.gates.mapping.GateModule;
import dev.maskbook.library.Library;
import dev.maskbook.logic.Factoring;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.logic.states.Encoding;
import dev.maskbook.logic.states.StateAssignment;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Name;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads BLIF. Each {@code .subckt} without latches becomes a marked instance, and each {@code
 * .gate} the function that a library gives it. An {@code .exdc} network is read by itself.
 */
public final class BlifReader {
  private static final Library NO_GATES = new Library("given", List.of());

  /** A model's logic, with its nodes and its signals once every instance is expanded. */
  private record Built(Logic logic, long nodes, long signals, int levels) {}

  private final Source source;
  private final Map<String, BlifModel> models;
  private final Supplier<Library> library;
  private final Monitor monitor;
  private final Map<String, Built> built = new HashMap<>();
  private final Map<String, Logic> cells = new HashMap<>();
  private final Set<String> open = new HashSet<>();
  private final List<Diagnostic> warnings = new ArrayList<>();
  private Factoring.Sums sums = Factoring.Sums.FACTORED;

  private BlifReader(Source source, String name, Supplier<Library> library, Monitor monitor) {
    this.source = Lines.plain(source, monitor);
    this.library = library;
    this.monitor = monitor;
    models = BlifModel.parse(this.source, name, monitor);
  }

  /**
   * Reads the model called {@code top}, or else the first, and gives it a name. The library is
   * asked for only if the file names gates.
   */
  public static Reading read(
      Source source,
      String name,
      @Nullable String top,
      Supplier<Library> library,
      Monitor monitor) {
    return read(source, name, top, library, Factoring.Sums.FACTORED, monitor);
  }

  public static Reading read(
      Source source,
      String name,
      @Nullable String top,
      Supplier<Library> library,
      Factoring.Sums sums,
      Monitor monitor) {
    BlifReader reader = new BlifReader(source, name, library, monitor);
    reader.sums = sums;
    Logic logic = reader.build(reader.key(top), name);
    return new Reading(logic, reader.warnings.stream().distinct().toList());
  }

  /** The state table of the model that {@link #read} would read, if that is all it has. */
  public static Optional<KissReader.Result> stateTable(
      Source source, String name, @Nullable String top, Monitor monitor) {
    return ifItHolds(".start_kiss", source, name, monitor)
        .flatMap(
            reader -> requireNonNull(reader.models.get(reader.key(top))).stateTable(name, monitor));
  }

  /** The {@code .exdc} network of the model that {@link #read} has read, if it has one. */
  public static Optional<Logic> dontCares(
      Source source, String name, @Nullable String top, Monitor monitor) {
    return ifItHolds(".exdc", source, name, monitor).flatMap(reader -> reader.dontCares(top, name));
  }

  /** Spares most files a second parse. */
  private static Optional<BlifReader> ifItHolds(
      String keyword, Source source, String name, Monitor monitor) {
    return source.text().toLowerCase(Locale.ROOT).contains(keyword)
        ? Optional.of(new BlifReader(source, name, () -> NO_GATES, monitor))
        : Optional.empty();
  }

  private Optional<Logic> dontCares(@Nullable String top, String name) {
    String key = key(top);
    BlifModel main = requireNonNull(models.get(key));
    BlifModel free = main.dontCares;
    if (free == null || free.tables.isEmpty()) {
      return Optional.empty();
    }
    if (free.inputs.isEmpty()) {
      free.inputs.addAll(main.inputs);
    }
    if (free.outputs.isEmpty()) {
      Set<String> outputs = main.outputs.stream().map(Name::text).collect(Collectors.toSet());
      tableOutputs(free)
          .filter(signal -> outputs.contains(signal.text()))
          .forEach(free.outputs::add);
    }
    models.put(key, free);
    return Optional.of(build(key, name));
  }

  private String key(@Nullable String top) {
    if (top != null && !models.containsKey(top)) {
      throw new InputException(
          source.name() + " has no model '" + top + "'." + Spelling.hint(top, models.keySet()));
    }
    return top != null ? top : models.keySet().iterator().next();
  }

  private Logic build(String key, String name) {
    BlifModel model = requireNonNull(models.get(key));
    if (model.outputs.isEmpty() || model.isBlackBox) {
      throw new InputException(
          model.start,
          "The model '"
              + key
              + (model.isBlackBox
                  ? "' is a black box, which cannot be built."
                  : "' has no outputs."));
    }
    open.add(key);
    Logic logic =
        model
            .stateTable(name, monitor)
            .map(this::assign)
            .orElseGet(() -> assemble(model, name, true));
    open.remove(key);
    long nodes = logic.size();
    long signals = logic.signals().size();
    int levels = 0;
    for (Logic.Instance instance : logic.instances()) {
      Built part = requireNonNull(built.get(instance.module().name()));
      nodes += part.nodes();
      signals += part.signals();
      levels = Math.max(levels, part.levels() + 1);
    }
    Limit.HIERARCHY.check(levels, model.start);
    Definitions.SIGNALS.check(signals, model.start);
    LogicBuilder.NODES.check(nodes, model.start);
    built.put(key, new Built(logic, nodes, signals, levels));
    return logic;
  }

  /**
   * The design's own encoding and seed are for its top model, and a subcircuit takes the default.
   */
  private Logic assign(KissReader.Result table) {
    warnings.addAll(table.warnings());
    return StateAssignment.of(table.machine(), Encoding.SEARCH, 1, monitor).logic();
  }

  /**
   * A marked instance is one step from all its inputs to all its outputs. Where that makes a loop,
   * the model is assembled again with its subcircuits dissolved, and only a true loop remains.
   */
  private Logic assemble(BlifModel model, String name, boolean marksInstances) {
    LogicBuilder builder = new LogicBuilder(name, sums);
    Definitions signals = new Definitions(builder, monitor);
    model.inputs.forEach(signals::input);
    model.clocks.stream().filter(clock -> !signals.isDefined(clock.text())).forEach(signals::input);
    NamesTables tables = new NamesTables(builder, signals, warnings, monitor);
    linesAt(model.tables).forEach(tables::define);
    Latches latches = new Latches(builder, signals);
    model.latches.forEach(latches::add);
    Set<String> instances = new HashSet<>();
    for (int i = 0; i < model.subcircuits.size(); i++) {
      List<Span> line = new Lines(source, model.subcircuits.get(i), monitor).next();
      Span given = model.instanceNames.get(i);
      String instance = given != null ? given.text() : line.get(1).text() + "_" + i;
      if (isCell(line)) {
        place(Subcircuit.of(instance, cell(line), line), builder, signals, latches);
      } else if (!instances.add(instance)) {
        throw new InputException(Lines.whole(line), "Two instances are called '" + instance + "'.");
      } else {
        Subcircuit use = Subcircuit.of(instance, module(line.get(1)), line);
        if (use.module().isSequential() || !marksInstances) {
          latches.dissolve(use, register -> register.within(instance));
        } else {
          Logic module = use.module();
          signals.define(
              use.outputs(),
              List.copyOf(use.inputs().values()),
              literals -> builder.instance(instance, module, literals));
        }
      }
    }
    tables.defineImpliedConstants();
    try {
      latches.findClock(model.clocks, model.outputs);
      model.outputs.forEach(signals::output);
      latches.connect();
    } catch (InputException refused) {
      if (signals.metLoop() && marksInstances && !instances.isEmpty()) {
        return assemble(model, name, false);
      }
      throw refused;
    }
    if (open.size() == 1) {
      latches.resetNote().ifPresent(warnings::add);
    }
    buildDeadTables(model, signals);
    return builder.build();
  }

  private void place(Subcircuit use, LogicBuilder builder, Definitions signals, Latches latches) {
    Logic cell = use.module();
    if (cell.isSequential()) {
      latches.dissolve(use, register -> use.outputs().get(0));
    } else {
      signals.define(
          use.outputs(),
          List.copyOf(use.inputs().values()),
          literals -> builder.apply(cell, literals));
    }
  }

  /** A mistake that no output depends on is only a warning. */
  private void buildDeadTables(BlifModel model, Definitions signals) {
    try {
      tableOutputs(model).forEach(signals::literal);
    } catch (InputException inDeadLogic) {
      warnings.add(
          new Diagnostic(
              inDeadLogic.diagnostic().message() + " No output depends on this.",
              inDeadLogic.diagnostic().span()));
    }
  }

  private Stream<Lines> linesAt(IntList offsets) {
    return Arrays.stream(offsets.toArray()).mapToObj(offset -> new Lines(source, offset, monitor));
  }

  private Stream<Name> tableOutputs(BlifModel model) {
    return linesAt(model.tables).map(lines -> NamesTables.output(lines.next()));
  }

  /** Yosys can add black boxes for a library's cells, and those are the library's to define. */
  private boolean isCell(List<Span> line) {
    BlifModel model = models.get(line.get(1).text());
    return Lines.keyword(line).equals(".gate") || model == null || model.isBlackBox;
  }

  private Logic cell(List<Span> line) {
    return cells.computeIfAbsent(
        line.get(1).text(),
        type ->
            YosysCells.module(type)
                .or(
                    () ->
                        library
                            .get()
                            .gate(type)
                            .or(() -> NO_GATES.withTies().gate(type))
                            .map(GateModule::module))
                .orElseThrow(() -> new InputException(line.get(1), absence(type, line))));
  }

  private String absence(String type, List<Span> line) {
    if (type.startsWith("$") && !type.startsWith("$paramod")) {
      return YosysCells.refusal(type);
    }
    if (Lines.keyword(line).equals(".gate") || models.containsKey(type)) {
      return "The library "
          + library.get().name()
          + " has no gate '"
          + type
          + "'. Give the netlist's own library with --lib.";
    }
    return "There is no model '"
        + type
        + "' in this file."
        + Spelling.hint(type, models.keySet())
        + " If it is a library's gate, give that library with --lib.";
  }

  private Logic module(Span reference) {
    String key = reference.text();
    if (open.contains(key)) {
      throw new InputException(reference, "The model '" + key + "' contains itself.");
    }
    Limit.HIERARCHY.check(open.size(), reference);
    Built known = built.get(key);
    return known != null ? known.logic() : build(key, key);
  }
}
