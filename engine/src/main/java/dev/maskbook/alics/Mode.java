package dev.maskbook.alics;

import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A type, with its bounds worked out. */
sealed interface Mode {
  /** BIT is a wire; INT exists only while the program is compiled. */
  enum Plain implements Mode {
    BIT,
    INT
  }

  /**
   * One dimension of a row.
   *
   * @param bounds null if any will do
   * @param rank how many dimensions, from this one on, were declared in one pair of brackets
   */
  record Row(@Nullable Bounds bounds, Mode element, int rank, @Nullable String name)
      implements Mode {
    static Row open(Mode element) {
      return new Row(null, element, 1, null);
    }

    @Override
    public String toString() {
      StringJoiner pairs = new StringJoiner(",", "[", "]");
      Mode inner = this;
      for (int i = 0; i < rank && inner instanceof Row row; i++) {
        pairs.add(row.bounds == null ? "" : row.bounds.toString());
        inner = row.element;
      }
      return (name == null ? "" : name + " = ") + pairs + brief(inner);
    }
  }

  record Field(String name, Mode mode) {}

  record Structure(List<Field> fields, @Nullable String name) implements Mode {
    List<String> names() {
      return fields.stream().map(Field::name).toList();
    }

    @Override
    public String toString() {
      return fields.stream()
          .map(field -> brief(field.mode()) + " " + field.name())
          .collect(Collectors.joining("; ", (name == null ? "" : name + " = ") + "STRUCT (", ")"));
    }
  }

  record Union(List<Mode> members) implements Mode {
    @Override
    public String toString() {
      return "UNION " + list(members);
    }
  }

  record Sequence(Mode element) implements Mode {
    @Override
    public String toString() {
      return "SEQ " + brief(element);
    }
  }

  record Plan(List<Mode> parameters, Mode result) implements Mode {
    @Override
    public String toString() {
      return "FUNC " + (parameters.isEmpty() ? "" : list(parameters) + " ") + brief(result);
    }
  }

  /** The modes that this one is made of. */
  default List<Mode> inner() {
    if (this instanceof Row row) {
      return List.of(row.element());
    }
    if (this instanceof Structure structure) {
      return structure.fields().stream().map(Field::mode).toList();
    }
    if (this instanceof Plan plan) {
      return Stream.concat(plan.parameters().stream(), Stream.of(plan.result())).toList();
    }
    if (this instanceof Sequence sequence) {
      return List.of(sequence.element());
    }
    return this instanceof Union union ? union.members() : List.of();
  }

  /** The name under which a row or structure was declared. */
  static @Nullable String nameOf(Mode mode) {
    return mode instanceof Row row
        ? row.name()
        : mode instanceof Structure structure ? structure.name() : null;
  }

  private static String brief(Mode mode) {
    return Objects.requireNonNullElseGet(nameOf(mode), mode::toString);
  }

  private static String list(List<Mode> modes) {
    return Descriptions.list(modes, Mode::brief);
  }
}
