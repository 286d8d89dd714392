package dev.maskbook.formats.blif;

import dev.maskbook.formats.Definitions;
import dev.maskbook.formats.Lines;
import dev.maskbook.formats.pla.KissReader;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Name;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One {@code .model} of a BLIF file, as it was written. Of tables and subcircuits, which may be a
 * million, it keeps only where they begin.
 */
final class BlifModel {

  /** Timing, attributes and the codes of states, which do not bear on the function. */
  private static final Pattern IGNORED =
      Pattern.compile(
          "\\.(area|delay|wire|wire_load_slope|attr|param|cycle|clock_event|and_gate_delay"
              + "|code|latch_order"
              + "|(default_)?(input_arrival|output_required|input_drive|output_load|max_input_load))");

  private static final List<String> KEYWORDS =
      List.of(
          ".model",
          ".inputs",
          ".outputs",
          ".names",
          ".latch",
          ".subckt",
          ".gate",
          ".cname",
          ".conn",
          ".exdc",
          ".start_kiss",
          ".end");

  final Span start;
  final List<Name> inputs = new ArrayList<>();
  final List<Name> clocks = new ArrayList<>();
  final List<Name> outputs = new ArrayList<>();
  final List<Latch> latches = new ArrayList<>();

  /** The offsets of the {@code .names} and {@code .conn} lines. */
  final IntList tables = new IntList();

  /** The offsets of the {@code .subckt} and {@code .gate} lines. */
  final IntList subcircuits = new IntList();

  /** The names that {@code .cname} gives, by the position of the subcircuit. */
  final Map<Integer, Span> instanceNames = new HashMap<>();

  /** The network after {@code .exdc}. */
  @Nullable BlifModel dontCares;

  /** Where its {@code .start_kiss} stands. */
  private @Nullable Span states;

  /** Whether it declares only its ports. */
  boolean isBlackBox;

  private BlifModel(Span start) {
    this.start = start;
  }

  /** The file's models by name, in order. The first need not have a {@code .model} line. */
  static Map<String, BlifModel> parse(Source source, String firstName, Monitor monitor) {
    Map<String, BlifModel> models = new LinkedHashMap<>();
    BlifModel model = null;
    String before = "";
    for (Lines lines = new Lines(source, source.start(), monitor); lines.hasNext(); ) {
      List<Span> line = lines.next();
      String keyword = Lines.keyword(line);
      boolean opens = keyword.equals(".model");
      if (opens || models.isEmpty()) {
        model = new BlifModel(Lines.whole(line));
        String name = opens && line.size() > 1 ? line.get(1).text() : firstName;
        model.start.requireUtf8();
        if (models.putIfAbsent(name, model) != null) {
          throw new InputException(model.start, "The model '" + name + "' is defined twice.");
        }
        Limit.PARTS.check(models.size(), model.start);
      }
      if (keyword.equals(".end")) {
        model = null;
      } else if (model == null) {
        throw new InputException(Lines.whole(line), "This comes after .end, outside any .model.");
      } else if (keyword.equals(".exdc")) {
        model.dontCares = new BlifModel(Lines.whole(line));
        model = model.dontCares;
      } else if (keyword.equals(".start_kiss")) {
        require(model.states == null, line, "A model has one state table.");
        model.states = line.get(0);
        do {
          require(lines.hasNext(), line, "This state table has no .end_kiss.");
        } while (!Lines.keyword(lines.next()).equals(".end_kiss"));
      } else if (!opens) {
        model.add(keyword, line, before);
      }
      before = Lines.isKeyword(line) && !isIgnored(keyword) ? keyword : before;
    }
    if (models.isEmpty()) {
      throw new InputException(
          source.span(source.start(), source.start()), "There is no model here.");
    }
    return models;
  }

  /** Its state table, unless it also has the logic that was made from that. */
  Optional<KissReader.Result> stateTable(String name, Monitor monitor) {
    return Optional.ofNullable(states)
        .filter(table -> tables.isEmpty() && subcircuits.isEmpty())
        .map(table -> KissReader.embedded(table, name, inputs, outputs, monitor));
  }

  static boolean isIgnored(String keyword) {
    return IGNORED.matcher(keyword).matches();
  }

  private void add(String keyword, List<Span> line, String before) {
    switch (keyword) {
      case ".inputs" -> declare(inputs, line);
      case ".clock" -> declare(clocks, line);
      case ".outputs" -> declare(outputs, line);
      case ".names" -> {
        require(line.size() > 1, line, ".names needs at least the signal that it defines.");
        tables.add(line.get(0).start());
      }
      case ".conn", ".barbuf" -> {
        require(line.size() == 3, line, keyword + " takes two signals.");
        tables.add(line.get(0).start());
      }
      case ".subckt", ".gate" -> {
        require(line.size() > 1, line, keyword + " needs the name of a model or a gate.");
        subcircuits.add(line.get(0).start());
      }
      case ".cname" -> {
        if (before.equals(".subckt") && line.size() > 1) {
          instanceNames.put(subcircuits.size() - 1, line.get(1).requireUtf8());
        }
      }
      case ".latch", ".mlatch" -> {
        latches.add(Latch.of(line));
        Definitions.PORTS.check(latches.size(), line.get(0));
      }
      case ".blackbox" -> isBlackBox = true;
      default -> {
        if (!Lines.isKeyword(line)) {
          require(before.equals(".names"), line, "A row of a table must follow a .names line.");
        } else if (!isIgnored(keyword)) {
          throw new InputException(
              line.get(0),
              "'"
                  + keyword
                  + "' is not a BLIF keyword that can be read."
                  + Spelling.hint(keyword, KEYWORDS));
        }
      }
    }
  }

  private static void declare(List<Name> ports, List<Span> line) {
    Definitions.PORTS.check(ports.size() + line.size() - 1L, Lines.whole(line));
    line.stream().skip(1).map(Name::at).forEach(ports::add);
  }

  static void require(boolean condition, List<Span> line, String message) {
    if (!condition) {
      throw new InputException(Lines.whole(line), message);
    }
  }
}
