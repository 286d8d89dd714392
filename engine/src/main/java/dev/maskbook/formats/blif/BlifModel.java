package dev.maskbook.formats.blif;

import dev.maskbook.formats.Lines;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One {@code .model} of a BLIF file, as it was written. */
final class BlifModel {
  /** A {@code .names} table: its inputs and then its output, and its rows of words. */
  record Table(List<Name> signals, List<List<Span>> rows) {}

  /**
   * A {@code .latch}. Without a clock it is on the common one; without an initial value it needs no
   * reset.
   */
  record Latch(Name input, Name output, @Nullable Name clock, @Nullable Boolean initial) {}

  /** Timing and attributes, which do not bear on the function. */
  private static final List<String> IGNORED =
      List.of(
          ".area",
          ".delay",
          ".wire_load_slope",
          ".wire",
          ".input_arrival",
          ".default_input_arrival",
          ".output_required",
          ".default_output_required",
          ".input_drive",
          ".default_input_drive",
          ".output_load",
          ".default_output_load",
          ".max_input_load",
          ".default_max_input_load",
          ".attr",
          ".param");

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
          ".end");

  final Span start;
  final List<Name> inputs = new ArrayList<>();
  final List<Name> clocks = new ArrayList<>();
  final List<Name> outputs = new ArrayList<>();
  final List<Table> tables = new ArrayList<>();
  final List<Latch> latches = new ArrayList<>();
  final List<List<Span>> subcircuits = new ArrayList<>();

  /** The names that {@code .cname} gives, by the position of the subcircuit. */
  final Map<Integer, String> instanceNames = new HashMap<>();

  /** The network after {@code .exdc}. */
  @Nullable BlifModel dontCares;

  private BlifModel(Span start) {
    this.start = start;
  }

  /** The file's models by name, in order. The first need not have a {@code .model} line. */
  static Map<String, BlifModel> parse(Source source, String firstName, Monitor monitor) {
    Map<String, BlifModel> models = new LinkedHashMap<>();
    BlifModel model = null;
    String before = "";
    for (List<Span> line : Lines.of(source, monitor)) {
      String keyword = Lines.keyword(line);
      boolean opens = keyword.equals(".model");
      if (opens || models.isEmpty()) {
        model = new BlifModel(Lines.whole(line));
        String name = opens && line.size() > 1 ? line.get(1).text() : firstName;
        if (models.putIfAbsent(name, model) != null) {
          throw new InputException(model.start, "The model '" + name + "' is defined twice.");
        }
      }
      if (keyword.equals(".end")) {
        model = null;
      } else if (model == null) {
        throw new InputException(Lines.whole(line), "This comes after .end, outside any .model.");
      } else if (keyword.equals(".exdc")) {
        model.dontCares = new BlifModel(Lines.whole(line));
        model = model.dontCares;
      } else if (!opens) {
        model.add(keyword, line, before);
      }
      before = keyword.startsWith(".") && !IGNORED.contains(keyword) ? keyword : before;
    }
    return models;
  }

  private void add(String keyword, List<Span> line, String before) {
    List<Name> names = line.stream().skip(1).map(Name::at).toList();
    switch (keyword) {
      case ".inputs" -> inputs.addAll(names);
      case ".clock" -> clocks.addAll(names);
      case ".outputs" -> outputs.addAll(names);
      case ".names" -> {
        require(!names.isEmpty(), line, ".names needs at least the signal that it defines.");
        tables.add(new Table(names, new ArrayList<>()));
      }
      case ".conn", ".barbuf" -> {
        require(names.size() == 2, line, keyword + " takes two signals.");
        Span one = Source.of(".conn", "1").span(0, 1);
        tables.add(new Table(names, List.of(List.of(one, one))));
      }
      case ".subckt", ".gate" -> {
        require(!names.isEmpty(), line, keyword + " needs the name of a model or a gate.");
        subcircuits.add(line);
      }
      case ".cname" -> {
        if (before.equals(".subckt") && !names.isEmpty()) {
          instanceNames.put(subcircuits.size() - 1, names.get(0).text());
        }
      }
      case ".latch" -> latches.add(latch(names, line));
      case ".mlatch" -> latches.add(mappedLatch(names, line));
      default -> {
        if (!keyword.startsWith(".")) {
          require(before.equals(".names"), line, "A row of a table must follow a .names line.");
          tables.get(tables.size() - 1).rows().add(line);
        } else if (!IGNORED.contains(keyword)) {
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

  private static Latch latch(List<Name> words, List<Span> line) {
    String initial = words.size() % 2 == 1 ? words.get(words.size() - 1).text() : "3";
    require(
        words.size() >= 2 && words.size() <= 5 && initial.matches("[0-3]"),
        line,
        ".latch takes an input and an output, perhaps 're' and a clock, and perhaps an initial"
            + " value from 0 to 3.");
    if (words.size() >= 4 && !words.get(2).text().equalsIgnoreCase("re")) {
      throw new InputException(
          words.get(2).span(),
          "Only latches of the type 're', which act on the clock's rising edge, can be compiled.");
    }
    Name clock = words.size() < 4 || words.get(3).text().equals("NIL") ? null : words.get(3);
    return new Latch(
        words.get(0), words.get(1), clock, initial.matches("[01]") ? initial.equals("1") : null);
  }

  /** A library's flip-flop, whose pins must be D and Q, then its clock and its initial value. */
  private static Latch mappedLatch(List<Name> words, List<Span> line) {
    List<Name> plain = new ArrayList<>();
    for (String pin : List.of("D=", "Q=")) {
      line.stream()
          .filter(word -> word.text().length() > 2 && word.text().regionMatches(true, 0, pin, 0, 2))
          .forEach(word -> plain.add(Name.at(word.source().span(word.start() + 2, word.end()))));
    }
    require(
        plain.size() == 2 && (words.size() == 4 || words.size() == 5),
        line,
        ".mlatch takes a gate, D=input, Q=output, a clock or NIL, and perhaps an initial value.");
    plain.add(Name.of("re"));
    plain.addAll(words.subList(3, words.size()));
    return latch(plain, line);
  }

  private static void require(boolean condition, List<Span> line, String message) {
    if (!condition) {
      throw new InputException(Lines.whole(line), message);
    }
  }
}
