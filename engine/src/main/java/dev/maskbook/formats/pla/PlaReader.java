package dev.maskbook.formats.pla;

import dev.maskbook.formats.Lines;
import dev.maskbook.formats.Reading;
import dev.maskbook.logic.Factoring;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Reads Espresso's PLA format. Each output becomes exactly its ON-set; don't-cares are read as 0.
 */
public final class PlaReader {
  private static final int MOST_PORTS = 100_000;
  private static final List<String> KEYWORDS =
      List.of(
          ".i", ".o", ".ilb", ".ob", ".p", ".type", ".e", ".end", ".phase", ".pair", ".model",
          ".name");
  private static final List<String> MULTIPLE_VALUED =
      List.of(".mv", ".label", ".symbolic", ".symbolic-output", ".kiss");
  private static final List<String> TYPES = List.of("f", "fd", "fr", "fdr", "r", "dr");

  private final Map<String, List<Span>> header = new HashMap<>();
  private final List<String> cubes = new ArrayList<>();
  private final StringBuilder pending = new StringBuilder();
  private final Span top;
  private Span pendingStart;

  private PlaReader(Source source) {
    top = source.span(source.start(), source.start());
    pendingStart = top;
  }

  public static Reading read(Source source, String name, Monitor monitor) {
    PlaReader reader = new PlaReader(source);
    List<Diagnostic> warnings = new ArrayList<>();
    boolean ended = false;
    for (List<Span> line : Lines.of(source, monitor)) {
      String keyword = Lines.keyword(line);
      if (ended) {
        warnings.add(
            new Diagnostic("The table has ended, so the rest is not read.", Lines.whole(line)));
        break;
      }
      ended = keyword.equals(".e") || keyword.equals(".end");
      if (keyword.startsWith(".")) {
        reader.keyword(keyword, line);
      } else {
        reader.cube(line);
      }
    }
    reader.requireWholeCube();
    List<Span> promised = reader.header.get(".p");
    if (promised != null
        && promised.size() > 1
        && !promised.get(1).text().equals(String.valueOf(reader.cubes.size()))) {
      warnings.add(
          new Diagnostic(
              "The table has " + reader.cubes.size() + " rows, not the number that .p gives.",
              Lines.whole(promised)));
    }
    return new Reading(reader.build(name, monitor), warnings);
  }

  private void keyword(String keyword, List<Span> line) {
    requireWholeCube();
    if (MULTIPLE_VALUED.contains(keyword)) {
      throw new InputException(
          line.get(0), "Multiple-valued tables (" + keyword + ") are not supported.");
    }
    if (!KEYWORDS.contains(keyword)) {
      throw new InputException(
          line.get(0),
          "'" + keyword + "' is not a PLA keyword." + Spelling.hint(keyword, KEYWORDS));
    }
    if (header.putIfAbsent(keyword, line) != null) {
      throw new InputException(line.get(0), keyword + " is given twice.");
    }
  }

  /** A row may be wrapped, but it ends at the end of a line. */
  private void cube(List<Span> line) {
    pendingStart = pending.isEmpty() ? Lines.whole(line) : pendingStart;
    int inputs = count(".i", pendingStart);
    int width = inputs + count(".o", pendingStart);
    // With one gap in a whole row, the gap is where the outputs begin.
    if (pending.isEmpty()
        && line.size() == 2
        && line.get(0).text().length() != inputs
        && Lines.whole(line).text().replaceAll("[\\s|]", "").length() == width
        && !Lines.whole(line).text().contains("|")) {
      throw new InputException(
          pendingStart,
          "This row has "
              + line.get(0).text().length()
              + " inputs before its gap, but .i gives "
              + inputs
              + ".");
    }
    for (Span word : line) {
      String text = word.text();
      for (int i = 0; i < text.length(); i++) {
        char c = text.charAt(i);
        boolean input = pending.length() < inputs;
        if (c != '|' && (input ? "01-2" : "01-2~34").indexOf(c) < 0 && pending.length() < width) {
          throw new InputException(
              word.source().span(word.start() + i, word.start() + i + 1),
              "'"
                  + c
                  + "' cannot stand among a row's "
                  + (input ? "inputs; use 0, 1 or -." : "outputs; use 0, 1, - or ~."));
        }
        pending.append(c == '|' ? "" : c);
      }
    }
    if (pending.length() == width) {
      cubes.add(pending.toString());
      pending.setLength(0);
    }
    if (pending.length() > width) {
      requireWholeCube();
    }
  }

  private void requireWholeCube() {
    if (!pending.isEmpty()) {
      throw new InputException(
          pendingStart,
          "This row does not have the "
              + count(".i", top)
              + " inputs and "
              + count(".o", top)
              + " outputs that .i and .o give.");
    }
  }

  private int count(String keyword, Span needed) {
    List<Span> line = header.get(keyword);
    if (line == null) {
      throw new InputException(
          needed,
          "A PLA gives "
              + keyword
              + ", its number of "
              + (keyword.equals(".i") ? "inputs" : "outputs")
              + ", before its rows.");
    }
    int least = keyword.equals(".i") ? 0 : 1;
    int count =
        line.size() == 2 && line.get(1).text().matches("\\d{1,9}")
            ? Integer.parseInt(line.get(1).text())
            : -1;
    if (count < least || count > MOST_PORTS) {
      throw new InputException(
          Lines.whole(line),
          keyword + " takes one number from " + least + " to " + MOST_PORTS + ".");
    }
    return count;
  }

  /** Unnamed ports are numbered as ABC numbers them, so that netlists can be compared by name. */
  private List<Name> names(String keyword, int count, String prefix) {
    List<Span> line = header.get(keyword);
    if (line == null) {
      String format = prefix + "%0" + String.valueOf(Math.max(0, count - 1)).length() + "d";
      return IntStream.range(0, count)
          .mapToObj(i -> Name.of(String.format(Locale.ROOT, format, i)))
          .toList();
    }
    if (line.size() - 1 != count) {
      throw new InputException(
          Lines.whole(line),
          keyword + " lists " + (line.size() - 1) + " names, but " + count + " are needed.");
    }
    Set<String> seen = new HashSet<>();
    line.stream()
        .filter(word -> !seen.add(word.text()))
        .findFirst()
        .ifPresent(
            word -> {
              throw new InputException(word, "'" + word.text() + "' is listed twice.");
            });
    return line.stream().skip(1).map(Name::at).toList();
  }

  private boolean givesOnSet() {
    List<Span> line = header.get(".type");
    if (line == null) {
      return true;
    }
    String type = line.size() == 2 ? line.get(1).text().toLowerCase(Locale.ROOT) : "";
    if (!TYPES.contains(type)) {
      throw new InputException(
          Lines.whole(line), ".type takes one of " + String.join(", ", TYPES) + ".");
    }
    return type.startsWith("f");
  }

  private Logic build(String name, Monitor monitor) {
    LogicBuilder builder = new LogicBuilder(name);
    int[] inputs = names(".ilb", count(".i", top), "x").stream().mapToInt(builder::input).toArray();
    List<Name> outputs = names(".ob", count(".o", top), "z");
    List<List<Integer>> products =
        cubes.stream().map(cube -> Factoring.cube(cube, inputs)).toList();
    boolean onSet = givesOnSet();
    for (int output = 0; output < outputs.size(); output++) {
      monitor.progress("Reading", (double) output / outputs.size());
      int column = inputs.length + output;
      List<List<Integer>> cover =
          IntStream.range(0, cubes.size())
              .filter(row -> (onSet ? "14" : "0").indexOf(cubes.get(row).charAt(column)) >= 0)
              .mapToObj(products::get)
              .toList();
      builder.output(
          outputs.get(output),
          Literal.notIf(!onSet, Factoring.sumOfProducts(builder, cover, monitor)));
    }
    return builder.build();
  }
}
