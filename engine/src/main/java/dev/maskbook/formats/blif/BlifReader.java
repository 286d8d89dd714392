package dev.maskbook.formats.blif;

import static java.util.Objects.requireNonNull;

import dev.maskbook.formats.Definitions;
import dev.maskbook.formats.Lines;
import dev.maskbook.formats.Reading;
import dev.maskbook.gates.LibraryCell;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.logic.Factoring;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads BLIF. Each {@code .subckt} without latches becomes a marked instance, and each {@code
 * .gate} the function that a library gives it. An {@code .exdc} network is read by itself.
 */
public final class BlifReader {
  private static final int DEEPEST = 100;
  private static final Library NO_GATES = new Library("given", List.of());

  private final Map<String, BlifModel> models;
  private final Map<String, Logic> built = new HashMap<>();
  private final Map<String, Long> flatSizes = new HashMap<>();
  private final Set<String> open = new LinkedHashSet<>();
  private final List<Diagnostic> warnings = new ArrayList<>();
  private final Monitor monitor;

  private final Supplier<Library> library;
  private final Map<String, Logic> cells = new HashMap<>();

  private BlifReader(Map<String, BlifModel> models, Supplier<Library> library, Monitor monitor) {
    this.library = library;
    this.models = models;
    this.monitor = monitor;
  }

  /** Reads the model called {@code top}, or else the first, and gives it a name. */
  public static Reading read(Source source, String name, @Nullable String top, Monitor monitor) {
    return read(source, name, top, () -> NO_GATES, monitor);
  }

  /** The same with a library, which is asked for only if the file names gates. */
  public static Reading read(
      Source source,
      String name,
      @Nullable String top,
      Supplier<Library> library,
      Monitor monitor) {
    Map<String, BlifModel> models = BlifModel.parse(source, name, monitor);
    if (models.isEmpty()) {
      throw new InputException(
          source.span(source.start(), source.start()), "There is no model here.");
    }
    if (top != null && !models.containsKey(top)) {
      throw new InputException(
          source.name() + " has no model '" + top + "'." + Spelling.hint(top, models.keySet()));
    }
    BlifReader reader = new BlifReader(models, library, monitor);
    return new Reading(
        reader.build(top != null ? top : models.keySet().iterator().next(), name), reader.warnings);
  }

  /** The {@code .exdc} network of the model that {@link #read} has read, if it has one. */
  public static Optional<Logic> dontCares(
      Source source, String name, @Nullable String top, Monitor monitor) {
    Map<String, BlifModel> models = BlifModel.parse(source, name, monitor);
    String key = top != null ? top : models.keySet().iterator().next();
    BlifModel main = requireNonNull(models.get(key));
    BlifModel free = main.dontCares;
    if (free == null || free.tables.isEmpty()) {
      return Optional.empty();
    }
    if (free.inputs.isEmpty()) {
      free.inputs.addAll(main.inputs);
    }
    if (free.outputs.isEmpty()) {
      free.tables.stream()
          .map(table -> table.signals().get(table.signals().size() - 1))
          .filter(
              signal -> main.outputs.stream().anyMatch(port -> port.text().equals(signal.text())))
          .forEach(free.outputs::add);
    }
    models.put(key, free);
    return Optional.of(new BlifReader(models, () -> NO_GATES, monitor).build(key, name));
  }

  private Logic build(String key, String name) {
    BlifModel model = requireNonNull(models.get(key));
    if (model.outputs.isEmpty()) {
      throw new InputException(model.start, "The model '" + key + "' has no outputs.");
    }
    open.add(key);
    LogicBuilder builder = new LogicBuilder(name);
    Definitions signals = new Definitions(builder, monitor);
    model.inputs.forEach(signals::input);
    model.clocks.stream()
        .filter(
            clock -> model.inputs.stream().noneMatch(input -> input.text().equals(clock.text())))
        .forEach(signals::input);
    model.tables.forEach(table -> define(table, builder, signals));
    Latches latches = new Latches(builder, signals);
    model.latches.forEach(latches::add);
    Set<String> instances = new HashSet<>();
    for (int i = 0; i < model.subcircuits.size(); i++) {
      List<Span> line = model.subcircuits.get(i);
      String instance = model.instanceNames.getOrDefault(i, line.get(1).text() + "_" + i);
      if (!instances.add(instance)) {
        throw new InputException(Lines.whole(line), "Two instances are called '" + instance + "'.");
      }
      instantiate(instance, line, builder, signals, latches);
    }
    latches.findClock(model.clocks);
    model.outputs.forEach(signals::output);
    latches.connect();
    if (key.equals(open.iterator().next())) {
      latches.resetNote().ifPresent(warnings::add);
    }
    for (BlifModel.Table table : model.tables) {
      Name defined = table.signals().get(table.signals().size() - 1);
      if (table.rows().isEmpty() && table.signals().size() > 1) {
        warnings.add(
            new Diagnostic(
                "This table has no rows, so '" + defined + "' is always 0.", defined.span()));
      }
    }
    try {
      model.tables.forEach(
          table -> signals.literal(table.signals().get(table.signals().size() - 1)));
    } catch (InputException inDeadLogic) {
      warnings.add(
          new Diagnostic(
              inDeadLogic.diagnostic().message() + " No output depends on this.",
              inDeadLogic.diagnostic().span()));
    }
    open.remove(key);
    Logic logic = builder.build();
    long flatSize =
        logic.size()
            + logic.instances().stream()
                .mapToLong(use -> flatSizes.getOrDefault(use.module().name(), 0L))
                .sum();
    if (flatSize > LogicBuilder.MOST_NODES) {
      throw new InputException(
          model.start,
          "The model '"
              + key
              + "' expands to more than "
              + LogicBuilder.MOST_NODES
              + " nodes, which is the limit.");
    }
    flatSizes.put(key, flatSize);
    built.put(key, logic);
    return logic;
  }

  private void define(BlifModel.Table table, LogicBuilder builder, Definitions signals) {
    int inputs = table.signals().size() - 1;
    List<String> patterns = new ArrayList<>();
    String value = "1";
    for (List<Span> row : table.rows()) {
      String text = row.stream().map(Span::text).collect(Collectors.joining());
      if (text.length() != inputs + 1 || !text.matches("[01-]*[01]")) {
        throw new InputException(
            Lines.whole(row),
            "A row of this table has " + inputs + " of 0, 1 or - for the inputs, and then 0 or 1.");
      }
      if (!patterns.isEmpty() && !text.endsWith(value)) {
        throw new InputException(
            row.get(row.size() - 1),
            "A table lists where its output is 1 or where it is 0, never both.");
      }
      value = text.substring(inputs);
      patterns.add(text);
    }
    boolean offSet = value.equals("0");
    signals.define(
        table.signals().subList(inputs, inputs + 1),
        table.signals().subList(0, inputs),
        literals ->
            new int[] {
              Literal.notIf(
                  offSet,
                  Factoring.sumOfProducts(
                      builder,
                      patterns.stream().map(pattern -> Factoring.cube(pattern, literals)).toList(),
                      monitor))
            });
  }

  private void instantiate(
      String instance,
      List<Span> line,
      LogicBuilder builder,
      Definitions signals,
      Latches latches) {
    boolean isGate = Lines.keyword(line).equals(".gate") || !models.containsKey(line.get(1).text());
    Logic module =
        isGate ? cells.computeIfAbsent(line.get(1).text(), key -> cell(line)) : module(line.get(1));
    List<String> formals = module.ports().stream().map(port -> port.name().text()).toList();
    Map<String, Name> actuals = new HashMap<>();
    for (Span word : line.subList(2, line.size())) {
      int equals = word.text().indexOf('=');
      if (equals <= 0 || equals == word.text().length() - 1) {
        throw new InputException(word, "A connection is written port=signal.");
      }
      String formal = word.text().substring(0, equals);
      if (!formals.contains(formal)) {
        throw new InputException(
            word,
            module.name() + " has no port '" + formal + "'." + Spelling.hint(formal, formals));
      }
      if (actuals.put(formal, Name.at(word.source().span(word.start() + equals + 1, word.end())))
          != null) {
        throw new InputException(word, "'" + formal + "' is connected twice.");
      }
    }
    Map<Integer, Name> connected = new TreeMap<>();
    for (int i = 0; i < module.inputs().size(); i++) {
      Port input = module.inputs().get(i);
      Name actual = actuals.remove(input.name().text());
      if (actual == null && (i == module.clock() || i == module.reset())) {
        continue;
      }
      if (actual == null) {
        throw new InputException(
            Lines.whole(line),
            "The input '" + input.name() + "' of " + module.name() + " is not connected.");
      }
      connected.put(i, actual);
    }
    List<Name> defined =
        module.outputs().stream()
            .map(
                output ->
                    actuals.getOrDefault(output.name().text(), output.name().within(instance)))
            .toList();
    if (module.isSequential()) {
      latches.dissolve(instance, module, connected, defined);
    } else {
      signals.define(
          defined,
          List.copyOf(connected.values()),
          literals ->
              isGate
                  ? builder.apply(module, literals)
                  : builder.instance(instance, module, literals));
    }
  }

  private Logic cell(List<Span> line) {
    String key = line.get(1).text();
    Library gates = library.get();
    List<GateType> known = new ArrayList<>(gates.gates());
    known.addAll(NO_GATES.withTies().gates());
    Optional<GateType> type = known.stream().filter(gate -> gate.name().equals(key)).findFirst();
    if (type.isPresent()) {
      return LibraryCell.module(type.get());
    }
    throw new InputException(
        line.get(1),
        Lines.keyword(line).equals(".gate")
            ? "The library "
                + gates.name()
                + " has no gate '"
                + key
                + "'. Give the netlist's own library with --lib."
            : "There is no model '"
                + key
                + "' in this file."
                + Spelling.hint(key, models.keySet()));
  }

  private Logic module(Span reference) {
    String key = reference.text();
    if (open.contains(key)) {
      throw new InputException(reference, "The model '" + key + "' contains itself.");
    }
    if (open.size() > DEEPEST) {
      throw new InputException(
          reference, "Models are nested more than " + DEEPEST + " deep, which is the limit.");
    }
    Logic known = built.get(key);
    return known != null ? known : build(key, key);
  }
}
