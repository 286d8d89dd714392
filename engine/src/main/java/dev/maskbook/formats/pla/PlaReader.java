package dev.maskbook.formats.pla;

import dev.maskbook.formats.Lines;
import dev.maskbook.formats.Reading;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.logic.twolevel.Cover;
import dev.maskbook.logic.twolevel.Cube;
import dev.maskbook.logic.twolevel.Specification;
import dev.maskbook.logic.twolevel.Table;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads Espresso's PLA format, with the don't-cares that its type or an {@code .exdc} gives. */
public final class PlaReader {
  private static final List<String> KEYWORDS =
      List.of(
          ".i", ".o", ".ilb", ".ob", ".p", ".type", ".e", ".end", ".exdc", ".phase", ".pair",
          ".model", ".name");
  private static final List<String> MULTIPLE_VALUED =
      List.of(".mv", ".label", ".symbolic", ".symbolic-output", ".kiss");
  private static final List<String> TYPES = List.of("f", "fd", "fr", "fdr", "r", "dr");

  /** The table, and what in its text the user should know about. */
  public record Result(Table table, List<Diagnostic> warnings) {}

  private final Header header = new Header("PLA", KEYWORDS);
  private final List<PlaRows.Row> rows;
  private final Span top;

  private PlaReader(
      List<List<Span>> lines, @Nullable Header main, Span top, List<Diagnostic> warnings) {
    this.top = top;
    PlaRows gathered = new PlaRows(header);
    for (List<Span> line : lines) {
      String keyword = Lines.keyword(line);
      if (MULTIPLE_VALUED.contains(keyword)) {
        throw new InputException(
            line.get(0), "Multiple-valued tables (" + keyword + ") are not supported.");
      }
      if (keyword.startsWith(".")) {
        gathered.whole();
        header.add(line);
      } else {
        inherit(main);
        gathered.add(line);
      }
    }
    inherit(main);
    rows = gathered.whole();
    gathered.doubt().ifPresent(warnings::add);
    header.miscount(".p", rows.size(), "rows").ifPresent(warnings::add);
  }

  /** The network that is 1 exactly on the ON-set, or if only the OFF-set is given, outside that. */
  public static Reading read(Source source, String name, Monitor monitor) {
    List<Diagnostic> warnings = new ArrayList<>();
    PlaReader reader = parts(source, warnings, monitor).get(0);
    boolean byOnSet = reader.type().contains("f");
    LogicBuilder builder = new LogicBuilder(name);
    int[] inputs = reader.header.inputs(reader.top).stream().mapToInt(builder::input).toArray();
    List<Name> outputs = reader.header.outputs(reader.top);
    Cover cover = byOnSet ? reader.function(monitor).on() : reader.cover(reader.marked('0'), '0');
    int[] sums = cover.addTo(builder, inputs, monitor);
    for (int i = 0; i < sums.length; i++) {
      builder.output(outputs.get(i), Literal.notIf(!byOnSet, sums[i]));
    }
    return new Reading(builder.build(), warnings);
  }

  /** The table with its don't-cares. */
  public static Result table(Source source, String name, Monitor monitor) {
    List<Diagnostic> warnings = new ArrayList<>();
    List<PlaReader> parts = parts(source, warnings, monitor);
    PlaReader main = parts.get(0);
    Specification function = main.function(monitor);
    if (parts.size() > 1) {
      function = function.freed(parts.get(1).function(monitor).on(), monitor);
    }
    return new Result(
        new Table(name, main.header.inputs(main.top), main.header.outputs(main.top), function),
        List.copyOf(warnings));
  }

  /** The main table, and the one after {@code .exdc} if there is one. */
  private static List<PlaReader> parts(Source source, List<Diagnostic> warnings, Monitor monitor) {
    List<List<Span>> lines = Lines.of(source, monitor);
    int main = (int) lines.stream().takeWhile(line -> !Lines.keyword(line).equals(".exdc")).count();
    Span top = source.span(source.start(), source.start());
    PlaReader reader =
        new PlaReader(Header.untilEnd(lines.subList(0, main), warnings), null, top, warnings);
    if (main == lines.size()) {
      return List.of(reader);
    }
    PlaReader external =
        new PlaReader(
            Header.untilEnd(lines.subList(main, lines.size()), warnings),
            reader.header,
            Lines.whole(lines.get(main)),
            warnings);
    external.requirePortsOf(reader.header);
    return List.of(reader, external);
  }

  private void inherit(@Nullable Header main) {
    if (main != null) {
      header.inherit(main, List.of(".i", ".o"));
    }
  }

  private void requirePortsOf(Header main) {
    if (!agrees(".ilb", header.inputs(top), main.inputs(top))
        || !agrees(".ob", header.outputs(top), main.outputs(top))) {
      throw new InputException(
          top,
          "The don't-cares must have the inputs and outputs of the table above, in its order.");
    }
  }

  private boolean agrees(String keyword, List<Name> own, List<Name> main) {
    return header.line(keyword).isEmpty()
        ? own.size() == main.size()
        : own.stream().map(Name::text).toList().equals(main.stream().map(Name::text).toList());
  }

  private Specification function(Monitor monitor) {
    String type = type();
    Cover free = cover(type.contains("d") ? marked('-') : List.of(), '-');
    if (!type.contains("r")) {
      return Specification.of(cover(marked('1'), '1'), free);
    }
    List<PlaRows.Row> zeros = marked('0');
    Cover off = cover(zeros, '0');
    if (!type.contains("f")) {
      return new Specification(off.complement(monitor), free, Optional.of(off));
    }
    List<PlaRows.Row> ones = marked('1');
    Specification function = new Specification(cover(ones, '1'), free, Optional.of(off));
    Optional<Specification.Clash> found = function.clash(monitor);
    if (found.isPresent()) {
      Specification.Clash clash = found.get();
      Span one = ones.get(clash.on()).span();
      Span zero = zeros.get(clash.off()).span();
      throw new InputException(
          one.start() > zero.start() ? one : zero,
          "The ON-set and the OFF-set overlap: for the inputs "
              + clash.shared().product()
              + ", the output "
              + header.outputs(top).get(clash.shared().outputs()[0])
              + " is 1 on line "
              + one.line()
              + " and 0 on line "
              + zero.line()
              + ". In type "
              + type
              + ", write ~ where a row says nothing about an output.");
    }
    return function;
  }

  private List<PlaRows.Row> marked(char mark) {
    return rows.stream().filter(row -> row.outputs().indexOf(mark) >= 0).toList();
  }

  private Cover cover(List<PlaRows.Row> some, char mark) {
    return new Cover(
        header.count(".i", top),
        header.count(".o", top),
        some.stream().map(row -> Cube.where(row.inputs(), row.outputs(), mark)).toList());
  }

  private String type() {
    List<Span> line = header.line(".type").orElse(null);
    if (line == null) {
      return "fd";
    }
    String type = line.size() == 2 ? line.get(1).text().toLowerCase(Locale.ROOT) : "";
    if (!TYPES.contains(type)) {
      throw new InputException(
          Lines.whole(line), ".type takes one of " + String.join(", ", TYPES) + ".");
    }
    return type;
  }
}
