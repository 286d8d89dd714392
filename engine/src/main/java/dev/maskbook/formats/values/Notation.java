package dev.maskbook.formats.values;

import dev.maskbook.source.InputException;
import dev.maskbook.source.ValueType;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;

/**
 * Writes values so that {@link ValueReader} reads them back.
 *
 * @param radix of rows of bits, from 2 to 36
 * @param signed whether those are two's complement, which only decimal shows
 */
public record Notation(int radix, boolean signed) {
  public static final Notation DECIMAL = new Notation(10, false);

  public Notation {
    if (radix < Character.MIN_RADIX || radix > Character.MAX_RADIX) {
      throw new InputException("A radix must be from 2 to 36, not " + radix + ".");
    }
    if (signed && radix != 10) {
      throw new InputException("Only decimal numbers can be shown as signed.");
    }
  }

  /** Whether values of a type, or a sequence's elements, are numbers: bits, or rows of them. */
  public static boolean isNumeric(ValueType type) {
    return type instanceof ValueType.Sequence sequence
        ? isNumeric(sequence.element())
        : type instanceof ValueType.Bit
            || (type instanceof ValueType.Row row && row.element() instanceof ValueType.Bit);
  }

  public static boolean isKnown(String bits) {
    return bits.indexOf('X') < 0 && bits.indexOf('Z') < 0;
  }

  /** The number that some known bits stand for. A lone bit has no sign. */
  public BigInteger number(String bits) {
    BigInteger value = new BigInteger(bits, 2);
    return signed && bits.length() > 1 && bits.charAt(0) == '1'
        ? value.subtract(BigInteger.ONE.shiftLeft(bits.length()))
        : value;
  }

  /** A value, or one element of a sequence, given as 0, 1, X and Z from left to right. */
  public String write(ValueType type, String bits) {
    if (type instanceof ValueType.Sequence sequence) {
      return write(sequence.element(), bits);
    }
    if (type instanceof ValueType.Bit) {
      return bits;
    }
    if (bits.chars().allMatch(bit -> bit == 'X') || bits.chars().allMatch(bit -> bit == 'Z')) {
      return bits.isEmpty() ? "()" : bits.substring(0, 1);
    }
    if (isNumeric(type)) {
      return isKnown(bits) ? digits(bits) : "0b" + bits;
    }
    if (type instanceof ValueType.Union union) {
      return member(union, bits);
    }
    StringJoiner parts = new StringJoiner(", ", "(", ")");
    int at = 0;
    for (ValueType.Field part : parts(type)) {
      int end = at + part.type().bits();
      parts.add(
          (part.name().isEmpty() ? "" : part.name() + ": ")
              + write(part.type(), bits.substring(at, end)));
      at = end;
    }
    return parts.toString();
  }

  /** A structure's fields, or a row's elements without names. */
  static List<ValueType.Field> parts(ValueType type) {
    return type instanceof ValueType.Row row
        ? Collections.nCopies(row.length(), new ValueType.Field("", row.element()))
        : ((ValueType.Structure) type).fields();
  }

  private String member(ValueType.Union union, String bits) {
    String tag = "0" + bits.substring(0, union.tagBits());
    if (!isKnown(tag) || Integer.parseInt(tag, 2) >= union.members().size()) {
      return "0b" + bits;
    }
    ValueType.Field member = union.members().get(Integer.parseInt(tag, 2));
    return member.name()
        + ": "
        + write(
            member.type(), bits.substring(union.tagBits(), union.tagBits() + member.type().bits()));
  }

  private String digits(String bits) {
    String digits = number(bits).toString(radix);
    if (radix == 10) {
      return digits;
    }
    int places =
        BigInteger.ONE.shiftLeft(bits.length()).subtract(BigInteger.ONE).toString(radix).length();
    String prefix =
        switch (radix) {
          case 2 -> "0b";
          case 8 -> "0o";
          case 16 -> "0x";
          default -> radix + "r";
        };
    return prefix + "0".repeat(places - digits.length()) + digits;
  }
}
