package dev.maskbook.processor.run;

import dev.maskbook.processor.spec.Subgoal;
import dev.maskbook.processor.spec.Subgoal.Argument;
import dev.maskbook.source.InputException;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A variable, a number or an atom; with parts, a structure that the atom names. */
final class Cell {
  final long age;
  @Nullable Cell alias;
  @Nullable String atom;
  @Nullable Long number;
  @Nullable List<Cell> parts;
  @Nullable Overflow overflow;

  Cell(long age) {
    this.age = age;
  }

  boolean isFree() {
    return atom == null && number == null;
  }

  static String text(String name, List<Cell> arguments) {
    return arguments.isEmpty()
        ? name
        : arguments.stream().map(Cell::text).collect(Collectors.joining(", ", name + "(", ")"));
  }

  static String text(Cell term) {
    Cell cell = resolve(term);
    if (cell.atom == null) {
      return cell.isFree() ? "_" : "" + cell.number;
    }
    List<Cell> parts = cell.parts == null ? List.of() : cell.parts;
    if (!cell.atom.equals("[|]") || parts.size() != 2) {
      return text(cell.atom, parts);
    }
    String tail = text(parts.get(1));
    return "["
        + text(parts.get(0))
        + (tail.equals("[]")
            ? "]"
            : tail.startsWith("[") ? ", " + tail.substring(1) : "|" + tail + "]");
  }

  static Cell number(long value) {
    Cell cell = new Cell(0);
    cell.number = value;
    return cell;
  }

  static Cell atom(String name) {
    Cell cell = new Cell(0);
    cell.atom = name;
    return cell;
  }

  static Cell of(Argument argument, Cell[] frame) {
    if (argument instanceof Subgoal.Variable variable) {
      return resolve(frame[variable.index()]);
    }
    if (argument instanceof Subgoal.Structure structure) {
      Cell cell = atom(structure.name());
      cell.parts = structure.parts().stream().map(part -> of(part, frame)).toList();
      return cell;
    }
    return argument instanceof Subgoal.Constant constant
        ? number(constant.value())
        : atom(((Subgoal.Atom) argument).name());
  }

  static Cell resolve(Cell start) {
    Cell cell = start;
    while (cell.alias != null) {
      cell = cell.alias;
    }
    return cell;
  }

  static Cell numeric(Argument argument, Cell[] frame) {
    Cell cell = of(argument, frame);
    if (cell.number == null) {
      throw new InputException(
          argument.span(),
          "The program gives the atom '" + cell.atom + "' where a number is needed.");
    }
    return cell;
  }
}
