package dev.maskbook.formats.values;

import dev.maskbook.source.Comments;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Name;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import dev.maskbook.source.TextCursor;
import dev.maskbook.source.ValueType;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the values that a user gives to inputs, such as {@code a=0x1f b=0..3,7*2 p=(sign: 1, size:
 * 5)}, as bits from left to right.
 */
public final class ValueReader {
  public static final Limit STEPS = new Limit("Simulation", 100_000, "steps");
  public static final Limit BITS = new Limit("Simulation", 100_000_000, "bits given or recorded");
  static final Limit DIGITS = new Limit("Simulation", 20_000, "digits in a value");

  /** An input, and its bits at each step; no steps if it is to be random. */
  public record Assignment(Name name, List<String> steps) {}

  private static final Pattern NAME = Pattern.compile("([^\\s=]++)\\s*+=");
  private static final Pattern WORD = Pattern.compile("[-+]?[\\p{L}\\p{N}_]++(?:\\.\\d++)?");
  private static final Pattern LABEL = Pattern.compile("([^\\s:=,()]++)\\s*+[:=]");
  private static final Pattern NUMBER =
      Pattern.compile("([-+]?)(?:0([box])|(\\d{1,2})r)?([0-9a-z]++)");
  private static final Pattern BASED =
      Pattern.compile("(?i)(-?)(\\d{0,9})'s?([bodh])([0-9a-z_]++)");
  private static final Pattern RANDOM = Pattern.compile("(?i)random\\b(?!\\s*+:)");
  private static final Pattern DOTS = Pattern.compile("\\.{2,3}+");

  private final TextCursor text;
  private long bitsGiven;

  private ValueReader(Source source) {
    text = new TextCursor(source.plain(""), Comments.NONE);
  }

  /**
   * Reads every assignment.
   *
   * @param types gives an input's type, or refuses the name
   */
  public static List<Assignment> read(Source source, Function<Name, ValueType> types) {
    ValueReader reader = new ValueReader(source);
    List<Assignment> assignments = new ArrayList<>();
    for (reader.skipSpace(); !reader.text.atEnd(); reader.skipSpace()) {
      Matcher name = reader.match(NAME);
      if (name == null) {
        throw reader.mistake(
            "Expected an input and its value, such as a=1. Steps are separated by commas.");
      }
      Name input = Name.at(reader.text.span(name.start(1), name.end(1)));

      assignments.add(new Assignment(input, reader.values(types.apply(input))));
      if (!reader.take(";")) {
        reader.take(",");
      }
    }
    return assignments;
  }

  private List<String> values(ValueType type) {
    int start = skipSpace();
    if (match(RANDOM) != null) {
      return List.of();
    }
    if (!(type instanceof ValueType.Sequence sequence)) {
      return steps(type);
    }
    List<String> elements;
    try {
      elements = steps(sequence.element());
    } catch (InputException asSteps) {
      // A sequence may stand in brackets, as results show it, but so may its first element.
      text.moveTo(start);
      if (!take("(")) {
        throw asSteps;
      }
      elements = steps(sequence.element());
      expect(")", "to end the sequence");
    }
    if (sequence.length() > 0 && elements.size() != sequence.length()) {
      throw new InputException(
          text.since(start),
          "This sequence takes " + sequence.length() + " elements, not " + elements.size() + ".");
    }
    return elements;
  }

  private List<String> steps(ValueType type) {
    List<String> steps = new ArrayList<>();
    do {
      int start = skipSpace();
      String first = value(type);
      if (match(DOTS) != null) {
        range(type, start, first, steps);
      } else {
        BigInteger count = take("*") ? integer() : BigInteger.ONE;
        requireRoom(count, steps, type, start);
        steps.addAll(Collections.nCopies(count.intValue(), first));
      }
    } while (takeCommaBeforeStep());
    return steps;
  }

  /** A comma may also stand between two assignments. */
  private boolean takeCommaBeforeStep() {
    int start = text.position();
    if (!take(",")) {
      return false;
    }
    int afterComma = text.position();
    Matcher next = match(LABEL);
    boolean isStep = next == null || !next.group().endsWith("=");
    text.moveTo(isStep ? afterComma : start);
    return isStep;
  }

  private void range(ValueType type, int start, String first, List<String> steps) {
    int second = skipSpace();
    String last = value(type);
    if (!Notation.isNumeric(type) || !Notation.isKnown(first + last)) {
      throw new InputException(text.since(start), "A range runs from one number to another.");
    }
    BigInteger from = bound(first, start);
    BigInteger distance = bound(last, second).subtract(from);
    requireRoom(distance.abs().add(BigInteger.ONE), steps, type, start);
    for (long i = 0; i <= distance.abs().longValue(); i++) {
      steps.add(bits(from.add(BigInteger.valueOf(i * distance.signum())), type.bits()));
    }
  }

  private BigInteger bound(String bits, int start) {
    BigInteger value = new BigInteger(bits, 2);
    return value.signum() > 0 && startsWith(start, "-")
        ? value.subtract(BigInteger.ONE.shiftLeft(bits.length()))
        : value;
  }

  private void requireRoom(BigInteger count, List<String> steps, ValueType type, int start) {
    Span span = text.since(start);
    if (count.signum() <= 0) {
      throw new InputException(span, "A value lasts at least one step.");
    }
    long added = count.min(BigInteger.valueOf(Integer.MAX_VALUE)).longValue();
    STEPS.check(steps.size() + added, span);
    bitsGiven += added * type.bits();
    BITS.check(bitsGiven, span);
  }

  private String value(ValueType type) {
    int start = skipSpace();
    if (type instanceof ValueType.Union union) {
      Matcher label = match(LABEL);
      if (label != null) {
        int index = indexOf(label, union.members(), "member");
        String bits =
            bits(BigInteger.valueOf(index), union.tagBits())
                + value(union.members().get(index).type());
        return bits + "0".repeat(union.bits() - bits.length());
      }
    } else if (!(type instanceof ValueType.Bit) && (take("(") || take("["))) {
      return parts(type, start);
    }
    Matcher based = match(BASED);
    Matcher word = based != null ? based : match(WORD);
    String lower = word == null ? "" : word.group().toLowerCase(Locale.ROOT).replace("_", "");
    lower = based == null ? lower : prefixed(based, start);
    if (lower.equals("x") || lower.equals("z")) {
      return lower.toUpperCase(Locale.ROOT).repeat(type.bits());
    }
    if (lower.startsWith("0b")
        && lower.length() - 2 == type.bits()
        && lower.substring(2).matches("[01xz]++")) {
      return lower.substring(2).toUpperCase(Locale.ROOT);
    }
    if (word == null || !Notation.isNumeric(type)) {
      text.moveTo(start);
      throw mistake(
          "Expected a value of type %s, such as %s."
              .formatted(type, Notation.DECIMAL.write(type, "0".repeat(type.bits()))));
    }
    BigInteger number =
        number(lower.equals("true") ? "1" : lower.equals("false") ? "0" : lower, start);
    int width = type.bits();
    if (number.bitLength() > (number.signum() < 0 ? width - 1 : width)
        || (width == 1 && number.signum() < 0)) {
      BigInteger half = BigInteger.ONE.shiftLeft(width - 1);
      throw new InputException(
          text.since(start),
          width == 1
              ? "A bit is 0, 1, X or Z. Steps are separated by commas."
              : "This does not fit in %s, which holds %s to %s."
                  .formatted(type, half.negate(), half.shiftLeft(1).subtract(BigInteger.ONE)));
    }
    return bits(number, width);
  }

  /** A number as Verilog writes it, such as 8'hA5, in the form 0xa5. */
  private String prefixed(Matcher based, int start) {
    String digits = based.group(4).toLowerCase(Locale.ROOT).replace("_", "");
    if (digits.matches("x+|z+")) {
      return digits.substring(0, 1);
    }
    String base = based.group(3).toLowerCase(Locale.ROOT).replace('h', 'x');
    String word = (base.equals("d") ? "10r" : "0" + base) + digits;
    if (!based.group(2).isEmpty()
        && digits.matches("\\p{XDigit}+")
        && number(word, start).bitLength() > Integer.parseInt(based.group(2))) {
      throw new InputException(text.since(start), "This number has more bits than its size says.");
    }
    return based.group(1) + word;
  }

  private String parts(ValueType type, int start) {
    List<ValueType.Field> fields = Notation.parts(type);
    String closing = startsWith(start, "(") ? ")" : "]";
    String[] parts = new String[fields.size()];
    int count = 0;
    do {
      if (count == parts.length) {
        throw mistake(type + " has only " + parts.length + " parts.");
      }
      int part = skipSpace();
      Matcher label = type instanceof ValueType.Structure ? match(LABEL) : null;
      if (label != null
          && fields.get(count).type() instanceof ValueType.Union
          && fields.stream().noneMatch(field -> field.name().equals(label.group(1)))) {
        text.moveTo(part);
      }
      int index =
          label == null || text.position() == part ? count : indexOf(label, fields, "field");
      if (parts[index] != null) {
        throw new InputException(
            text.since(part), "The field " + fields.get(index).name() + " already has a value.");
      }
      parts[index] = value(fields.get(index).type());
      count++;
    } while (take(","));
    expect(closing, "or a comma");
    if (count < parts.length) {
      throw new InputException(
          text.since(start), type + " has " + parts.length + " parts, not " + count + ".");
    }
    return String.join("", parts);
  }

  private int indexOf(Matcher label, List<ValueType.Field> fields, String kind) {
    List<String> names = fields.stream().map(ValueType.Field::name).toList();
    if (!names.contains(label.group(1))) {
      throw new InputException(
          text.span(label.start(1), label.end(1)),
          Spelling.unknown("There is no " + kind, label.group(1), names));
    }
    return names.indexOf(label.group(1));
  }

  private BigInteger integer() {
    int start = skipSpace();
    Matcher word = match(WORD);
    if (word == null) {
      throw mistake("Expected a number of steps.");
    }
    return number(word.group().toLowerCase(Locale.ROOT).replace("_", ""), start);
  }

  private BigInteger number(String word, int start) {
    Matcher form = NUMBER.matcher(word);
    DIGITS.check(word.length(), text.since(start));
    if (form.matches()) {
      int radix =
          form.group(3) != null
              ? Integer.parseInt(form.group(3))
              : form.group(2) == null
                  ? 10
                  : form.group(2).equals("b") ? 2 : form.group(2).equals("o") ? 8 : 16;
      if (form.group(4).chars().allMatch(digit -> Character.digit(digit, radix) >= 0)) {
        return new BigInteger(form.group(1) + form.group(4), radix);
      }
    }
    throw new InputException(
        text.since(start),
        "This is not a whole number such as 12, -3, 0x1f, 8'hA5, 0b101 or 5r431."
            + (word.startsWith("0b") ? " With X or Z among them, every bit must be written." : ""));
  }

  private static String bits(BigInteger number, int width) {
    return number.mod(BigInteger.ONE.shiftLeft(width)).setBit(width).toString(2).substring(1);
  }

  private int skipSpace() {
    text.skipBlank();
    return text.position();
  }

  private boolean startsWith(int position, String symbol) {
    return text.span(position, position + 1).text().equals(symbol);
  }

  private boolean take(String symbol) {
    int before = text.position();
    skipSpace();
    return keep(text.accept(symbol), before);
  }

  /** Gives back the spaces before what was not there, so that they do not end up in a span. */
  private boolean keep(boolean found, int before) {
    if (!found) {
      text.moveTo(before);
    }
    return found;
  }

  private void expect(String symbol, String purpose) {
    if (!take(symbol)) {
      throw mistake("Expected '" + symbol + "' " + purpose + ".");
    }
  }

  private @Nullable Matcher match(Pattern pattern) {
    int before = text.position();
    skipSpace();
    Matcher matcher = text.match(pattern);
    return keep(matcher != null, before) ? matcher : null;
  }

  private InputException mistake(String message) {
    skipSpace();
    return new InputException(
        text.takeWhile(character -> !Character.isWhitespace(character)), message);
  }
}
