package dev.maskbook.formats.pla;

import dev.maskbook.formats.Lines;
import dev.maskbook.logic.twolevel.Cover;
import dev.maskbook.logic.twolevel.Cube;
import dev.maskbook.logic.twolevel.Specification;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Span;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One table of a PLA file as it was written: the main one, or the one after {@code .exdc}. */
final class PlaTable {
  private static final List<String> KEYWORDS =
      List.of(".i .o .ilb .ob .p .type .e .end .exdc .phase .pair .model .name".split(" "));
  private static final List<String> MULTIPLE_VALUED =
      List.of(".mv", ".label", ".symbolic", ".symbolic-output", ".kiss");
  private static final List<String> TYPES = List.of("f", "fd", "fr", "fdr", "r", "dr");

  private final Header header = new Header("PLA", KEYWORDS);
  private final List<PlaRows.Row> rows;
  private final Span top;

  /**
   * Takes the lines up to an {@code .exdc} or the end of the file.
   *
   * @param main the table above, whose counts this one need not repeat
   */
  PlaTable(Lines lines, @Nullable PlaTable main, Span top, List<Diagnostic> warnings) {
    this.top = top;
    PlaRows gathered = new PlaRows(header);
    while (goesOn(lines) && !Header.isEnd(lines.peek())) {
      List<Span> line = lines.next();
      if (!Lines.isKeyword(line)) {
        inherit(main);
        gathered.add(line);
      } else if (MULTIPLE_VALUED.contains(Lines.keyword(line))) {
        throw new InputException(
            line.get(0), "Multiple-valued tables (" + Lines.keyword(line) + ") are not supported.");
      } else {
        gathered.whole();
        header.add(line, lines);
      }
    }
    Header.passEnd(lines, () -> goesOn(lines)).ifPresent(warnings::add);
    inherit(main);
    rows = gathered.whole();
    gathered.doubt().ifPresent(warnings::add);
    if (main != null
        && !(agrees(".ilb", inputs(), main.inputs()) && agrees(".ob", outputs(), main.outputs()))) {
      throw new InputException(
          top,
          "The don't-cares must have the inputs and outputs of the table above, in its order.");
    }
  }

  List<Name> inputs() {
    return header.inputs(top);
  }

  List<Name> outputs() {
    return header.outputs(top);
  }

  boolean listsOnSet() {
    return type().contains("f");
  }

  Cover offSet() {
    return cover(marked('0'), '0');
  }

  Specification function(Monitor monitor) {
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
          ("The ON-set and the OFF-set overlap: for the inputs %s, the output %s is 1 on line %s"
                  + " and 0 on line %s. In type %s, write ~ where a row says nothing about an"
                  + " output.")
              .formatted(
                  clash.shared().product(),
                  outputs().get(clash.shared().outputs()[0]),
                  one.line(),
                  zero.line(),
                  type));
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

  private static boolean goesOn(Lines lines) {
    return lines.hasNext() && !Lines.keyword(lines.peek()).equals(".exdc");
  }

  private void inherit(@Nullable PlaTable main) {
    if (main != null) {
      header.inherit(main.header, List.of(".i", ".o"));
    }
  }

  private boolean agrees(String keyword, List<Name> own, List<Name> main) {
    return header.line(keyword).isEmpty()
        ? own.size() == main.size()
        : own.stream().map(Name::text).toList().equals(main.stream().map(Name::text).toList());
  }
}
