package dev.maskbook.source;

import java.util.List;
import java.util.stream.Collectors;

/** How some wires are read as a value. A value's bits are counted from left to right. */
public sealed interface ValueType {
  ValueType BIT = new Bit();

  /** The number of wires. */
  int bits();

  /** One wire. */
  record Bit() implements ValueType {
    @Override
    public int bits() {
      return 1;
    }

    @Override
    public String toString() {
      return "BIT";
    }
  }

  /** Elements from the left bound to the right. As a number, the leftmost bit is the highest. */
  record Row(int left, int right, ValueType element) implements ValueType {
    public int length() {
      return Math.abs(left - right) + 1;
    }

    @Override
    public int bits() {
      return length() * element.bits();
    }

    @Override
    public String toString() {
      return "[" + left + ":" + right + "]" + element;
    }
  }

  /** A field of a structure, or a member of a union. */
  record Field(String name, ValueType type) {}

  /** Fields, one after the other. */
  record Structure(List<Field> fields) implements ValueType {
    public Structure {
      fields = List.copyOf(fields);
    }

    @Override
    public int bits() {
      return fields.stream().mapToInt(field -> field.type().bits()).sum();
    }

    @Override
    public String toString() {
      return fields.stream()
          .map(field -> field.type() + " " + field.name())
          .collect(Collectors.joining("; ", "STRUCT (", ")"));
    }
  }

  /**
   * A tag, highest bit first, that counts the members from 0; then the member's bits, and unused
   * ones up to the width of the widest.
   */
  record Union(List<Field> members) implements ValueType {
    public Union {
      members = List.copyOf(members);
    }

    public int tagBits() {
      return Integer.SIZE - Integer.numberOfLeadingZeros(members.size() - 1);
    }

    @Override
    public int bits() {
      return tagBits() + members.stream().mapToInt(member -> member.type().bits()).max().orElse(0);
    }

    @Override
    public String toString() {
      return members.stream().map(Field::name).collect(Collectors.joining(", ", "UNION (", ")"));
    }
  }

  /**
   * One element in each clock cycle, on the wires of one. Only a whole port can be a sequence.
   *
   * @param length the number of elements, or 0 if any will do
   */
  record Sequence(int length, ValueType element) implements ValueType {
    @Override
    public int bits() {
      return element.bits();
    }

    @Override
    public String toString() {
      return "SEQ " + element;
    }
  }
}
