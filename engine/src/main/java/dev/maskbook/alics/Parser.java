package dev.maskbook.alics;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses serial clauses and formulas by recursive descent (Kelem, appendix B). */
final class Parser {
  private static final Pattern NUMBER = Pattern.compile("(?:(\\d{1,2})[rR])?(\\w+)");
  private static final Pattern ASSIGNS = Pattern.compile(".?:=");
  private static final Set<String> ENDERS =
      Set.of(
          ")", "]", ",", "|", "|:", "END", "THEN", "ELIF", "ELSE", "FI", "IN", "OUT", "OUSE",
          "ESAC", "DO", "OD", "EXEC", "WHILE", "UNTIL", "FROM", "TO", "UPTO", "DOWNTO", "BY");

  private final Tokens tokens;
  private final DeclarationParser declarations;
  private final ClauseParser clauses;

  /** Directly between square brackets, a colon or an at sign belongs to the slice. */
  private boolean inBounds;

  private Parser(Tokens tokens) {
    this.tokens = tokens;
    declarations = new DeclarationParser(tokens, this);
    clauses = new ClauseParser(tokens, this, declarations);
  }

  /** The phrases of a program, whose outermost BEGIN and END may be left out. */
  static Unit.Block program(Tokens tokens) {
    Unit.Block program = new Parser(tokens).series();
    tokens.accept(".");
    if (!tokens.atEnd()) {
      throw tokens.expected("';' or the end of the program");
    }
    while (program.phrases().size() == 1 && program.phrases().get(0) instanceof Unit.Block inner) {
      program = inner;
    }
    return program;
  }

  /**
   * Phrases between semicolons, which the thesis's listings often leave out around declarations.
   */
  Unit.Block series() {
    AlicsToken first = tokens.peek();
    List<Phrase> phrases = new ArrayList<>();
    while (!endsSeries()) {
      if (tokens.accept(";")) {
        continue;
      }
      if (declarations.isAhead()) {
        phrases.addAll(declarations.parse());
      } else {
        Unit unit = unit();
        phrases.add(unit);
        if (!tokens.sees(";") && !(unit instanceof Unit.Assignment && tokens.peek().startsLine())) {
          break;
        }
      }
    }
    return new Unit.Block(tokens.since(first), List.copyOf(phrases));
  }

  /** A series, or its only unit. */
  Unit serial() {
    Unit.Block block = series();
    return block.phrases().size() == 1 && block.phrases().get(0) instanceof Unit only
        ? only
        : block;
  }

  /** A series that must yield something. */
  Unit value() {
    if (endsSeries()) {
      throw tokens.expected("a value");
    }
    return serial();
  }

  Unit unit() {
    AlicsToken first = tokens.peek();
    Unit formula = formula();
    AlicsToken sign = tokens.peek();
    if (sign.kind() != AlicsToken.Kind.KEYWORD || !ASSIGNS.matcher(sign.text()).matches()) {
      return formula;
    }
    if (!(formula instanceof Unit.Identifier variable)) {
      throw new InputException(formula.span(), "Only a whole variable can be assigned to.");
    }
    tokens.next();
    Unit value = tokens.nested(this::unit);
    if (!sign.is(":=")) {
      // The thesis's "length /:= 4" keeps the whole part.
      Name operator = new Name(sign.is("/:=") ? "%" : sign.text().substring(0, 1), sign.span());
      value = new Unit.Operation(tokens.since(first), operator, List.of(variable, value));
    }
    return new Unit.Assignment(
        tokens.since(first), new Name(variable.name(), variable.span()), value);
  }

  /** Subscripts, slices or bounds, with their square brackets. */
  List<Unit.Trim> trims() {
    AlicsToken open = tokens.next();
    List<Unit.Trim> trims = within(true, () -> tokens.list(this::trim));
    tokens.close("]", open);
    return trims;
  }

  Unit.Trim trim() {
    AlicsToken first = tokens.peek();
    Unit left = bound();
    boolean range = tokens.accept(":") || left == null;
    Unit right = range ? bound() : null;
    Unit lowerBound = null;
    if (range && tokens.acceptOperator("@")) {
      lowerBound = formula();
    }
    return new Unit.Trim(tokens.since(first), left, right, range, lowerBound);
  }

  /** Whether the next tokens are the label of a branch of a CASE. */
  boolean seesLabel() {
    return !inBounds
        && tokens.sees("[", "(")
        && tokens.get(tokens.pastBracket(tokens.position())).is(":");
  }

  Unit.Denotation number() {
    AlicsToken token = tokens.next();
    Matcher parts = NUMBER.matcher(token.text().replace("_", ""));
    int radix = parts.matches() && parts.group(1) != null ? Integer.parseInt(parts.group(1)) : 10;
    String digits = parts.group(2);
    if (radix < 2 || radix > Character.MAX_RADIX) {
      throw new InputException(token.span(), "A radix is from 2 to 36, not " + radix + ".");
    }
    ConstantFolding.BITS.check(digits.length(), token.span());
    if (digits.chars().anyMatch(digit -> Character.digit(digit, radix) < 0)) {
      throw new InputException(
          token.span(),
          "'%s' is not a number in radix %s. Numbers look like 42, 2r101010 or 16r2a."
              .formatted(digits, radix));
    }
    int width =
        Integer.bitCount(radix) == 1 ? digits.length() * Integer.numberOfTrailingZeros(radix) : 0;
    BigInteger number = new BigInteger(digits, radix);
    ConstantFolding.BITS.check(Math.max(width, number.bitLength()), token.span());
    return new Unit.Denotation(token.span(), new Value.Rational(number, BigInteger.ONE, width));
  }

  private boolean endsSeries() {
    AlicsToken token = tokens.peek();
    return token.kind() == AlicsToken.Kind.END
        || (token.kind() == AlicsToken.Kind.KEYWORD && ENDERS.contains(token.text()))
        || seesLabel();
  }

  private @Nullable Unit bound() {
    return tokens.sees(":", ",", "]") || tokens.peek().isOperator("@") ? null : formula();
  }

  private <T> T within(boolean bounds, Supplier<T> parse) {
    boolean before = inBounds;
    inBounds = bounds;
    T parsed = tokens.nested(parse);
    inBounds = before;
    return parsed;
  }

  private Unit formula() {
    AlicsToken first = tokens.peek();
    List<Unit> operands = new ArrayList<>(List.of(operand()));
    List<Name> operators = new ArrayList<>();
    while (tokens.peek().kind() == AlicsToken.Kind.OPERATOR
        && !(inBounds && tokens.peek().isOperator("@"))) {
      operators.add(tokens.next().name());
      operands.add(operand());
    }
    AlicsToken after = tokens.peek();
    if (after.kind() == AlicsToken.Kind.IDENTIFIER && !after.startsLine()) {
      boolean leads =
          operators.isEmpty() && operands.get(0) instanceof Unit.Identifier && isBold(first);
      if (leads || isBold(after)) {
        throw leads
            ? tokens.undeclared(first, "a mode or an operator")
            : tokens.undeclared(after, "an operator");
      }
    }
    return operators.isEmpty()
        ? operands.get(0)
        : new Unit.Formula(tokens.since(first), List.copyOf(operands), List.copyOf(operators));
  }

  private static boolean isBold(AlicsToken word) {
    return Character.isUpperCase(word.text().codePointAt(0));
  }

  private Unit operand() {
    AlicsToken first = tokens.peek();
    if (first.kind() == AlicsToken.Kind.OPERATOR) {
      tokens.next();
      if (endsSeries() || tokens.sees(";")) {
        return new Unit.Identifier(first.span(), first.text());
      }
      Unit operand = tokens.nested(this::operand);
      return new Unit.Operation(tokens.since(first), first.name(), List.of(operand));
    }
    if (first.kind() == AlicsToken.Kind.IDENTIFIER && tokens.second().is("OF")) {
      tokens.next();
      tokens.next();
      Unit structure = tokens.nested(this::operand);
      return new Unit.Selection(tokens.since(first), first.name(), structure);
    }
    Unit primary = primary();
    while (continues()) {
      if (tokens.sees("[")) {
        List<Unit.Trim> trims = trims();
        primary = new Unit.Subscript(tokens.since(first), primary, trims);
      } else if (tokens.accept(".")) {
        Name field = tokens.identifier();
        primary = new Unit.Selection(tokens.since(first), field, primary);
      } else {
        AlicsToken open = tokens.next();
        List<Unit> arguments =
            tokens.sees(")") ? List.of() : within(false, () -> tokens.list(this::value));
        tokens.close(")", open);
        primary = new Unit.Call(tokens.since(first), primary, arguments);
      }
    }
    return primary;
  }

  /** Whether arguments, subscripts or a field follow, and not the next phrase or branch. */
  private boolean continues() {
    int at = tokens.position();
    if (tokens.sees(".")) {
      return tokens.get(at + 1).kind() == AlicsToken.Kind.IDENTIFIER;
    }
    return tokens.sees("(", "[")
        && !seesLabel()
        && !declarations.isAhead()
        && !declarations.seesRoutine();
  }

  private Unit primary() {
    AlicsToken first = tokens.peek();
    if (first.kind() == AlicsToken.Kind.NUMBER) {
      return number();
    }
    if (first.kind() == AlicsToken.Kind.IDENTIFIER) {
      return new Unit.Identifier(tokens.next().span(), first.text());
    }
    if (tokens.accept("TRUE", "FALSE")) {
      return new Unit.Denotation(first.span(), Value.Bit.of(first.is("TRUE")));
    }
    if (tokens.accept("SKIP")) {
      return new Unit.Denotation(first.span(), Value.SKIP);
    }
    if (!inBounds && declarations.seesRoutine()) {
      return tokens.nested(declarations::routine);
    }
    if (tokens.sees("[") || tokens.pastDeclarer(tokens.position()) >= 0) {
      Declarer mode = declarations.declarer();
      Unit operand = within(false, clauses::enclosed);
      return new Unit.Cast(tokens.since(first), mode, operand);
    }
    return within(false, clauses::enclosed);
  }
}
