package dev.maskbook.formats.eqn;

import dev.maskbook.formats.Definitions;
import dev.maskbook.formats.Misspellings;
import dev.maskbook.formats.Reading;
import dev.maskbook.logic.Factoring;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.PortDeclaration;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import dev.maskbook.source.TokenCursor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads Boolean equations: Berkeley's EQN, and the looser forms that people type. Without
 * declarations, the inputs are the signals that no equation defines, and the outputs are those that
 * no equation uses.
 */
public final class EqnReader {
  private static final Set<String> INPUT_WORDS = Set.of("input", "inputs", "inorder");
  private static final Set<String> OUTPUT_WORDS = Set.of("output", "outputs", "outorder");
  private static final Pattern RANGE = Pattern.compile("([^\\[\\]]+)\\[(\\d{1,9}):(\\d{1,9})]");

  private final Source source;
  private final TokenCursor<EqnToken> tokens;
  private final LogicBuilder builder;
  private final Definitions signals;
  private final List<Name> inputs = new ArrayList<>();
  private final List<Name> outputs = new ArrayList<>();
  private final Monitor monitor;
  private boolean writesAnd;

  private EqnReader(Source source, String name, Factoring.Sums sums, Monitor monitor) {
    this.source = source;
    this.monitor = monitor;
    tokens = tokensFrom(source.start());
    builder = new LogicBuilder(name, sums);
    signals = new Definitions(builder, monitor);
  }

  public static Reading read(Source source, String name, Monitor monitor) {
    return read(source, name, Factoring.Sums.FACTORED, monitor);
  }

  public static Reading read(Source source, String name, Factoring.Sums sums, Monitor monitor) {
    return new EqnReader(source.plain("\""), name, sums, monitor).read();
  }

  private Reading read() {
    while (!tokens.atEnd()) {
      monitor.checkpoint();
      if (!tokens.accept(";")) {
        statement();
      }
    }
    List<Name> equations = signals.defined();
    if (equations.isEmpty() && outputs.isEmpty()) {
      throw new InputException(
          tokens.previous(), "There are no equations here. Write one such as: y = a*b + !c");
    }
    List<Name> inferred = inputs.isEmpty() ? signals.undefined() : List.of();
    inferred.forEach(signals::input);
    ImpliedProducts.refuse(inferred, signals::isDefined, writesAnd);
    equations.forEach(signals::literal);
    (outputs.isEmpty() ? signals.unused() : outputs).forEach(signals::output);
    return new Reading(
        builder.build(), Misspellings.among(inferred, equations, signals::timesUsed));
  }

  private void statement() {
    EqnToken first = tokens.next();
    String word = first.span().text().toLowerCase(Locale.ROOT);
    if (!first.isName() || isConstant(first)) {
      throw new InputException(
          first.span(),
          "An equation starts with the name of the signal that it defines, not with '%s'."
              .formatted(first.span().text()));
    }
    boolean assigns = tokens.accept("=");
    boolean declares = !assigns || word.endsWith("order");
    if (declares && INPUT_WORDS.contains(word)) {
      int earlier = inputs.size();
      declare(inputs, assigns && isClosedBySemicolon());
      inputs.subList(earlier, inputs.size()).forEach(signals::input);
    } else if (declares && OUTPUT_WORDS.contains(word)) {
      declare(outputs, assigns && isClosedBySemicolon());
    } else if (assigns) {
      equation(first);
    } else {
      String hint = Spelling.suggestion(word, List.of("input", "output"));
      throw new InputException(first.span(), "Expected '=' after '" + first.name() + "'." + hint);
    }
    if (!tokens.accept(";") && !tokens.peek().startsLine()) {
      throw ExpressionParser.unexpected(tokens.peek());
    }
  }

  /** The right side is parsed again when it is built, since all the trees would fill the heap. */
  private void equation(EqnToken name) {
    int start = tokens.previous().end();
    Expression right = ExpressionParser.take(tokens);
    writesAnd = writesAnd || hasProduct(right);
    signals.define(
        List.of(name.single()),
        right.uses(),
        literals ->
            new int[] {
              build(ExpressionParser.take(tokensFrom(start)), Arrays.stream(literals).iterator())
            });
  }

  /**
   * Whether an {@code INORDER =} list ends in a semicolon, in which case it may run over several
   * lines.
   */
  private boolean isClosedBySemicolon() {
    TokenCursor<EqnToken> ahead = tokensFrom(tokens.previous().end());
    while (ahead.peek().isName() || ahead.sees(",")) {
      if (OUTPUT_WORDS.contains(ahead.next().span().text().toLowerCase(Locale.ROOT))) {
        return false;
      }
    }
    return ahead.sees(";");
  }

  private void declare(List<Name> names, boolean overLines) {
    boolean goesOn = overLines;
    while (tokens.peek().isName() && (goesOn || !tokens.peek().startsLine())) {
      EqnToken token = tokens.next();
      Span span = token.span();
      if (isConstant(token)) {
        throw new InputException(
            span, span.text() + " is a constant. To use it as a name, put it in double quotes.");
      }
      Matcher range = RANGE.matcher(span.text());
      if (range.matches()) {
        int from = Integer.parseInt(range.group(2));
        int to = Integer.parseInt(range.group(3));
        Definitions.PORTS.check(Math.abs(to - from) + 1L, span);
        names.addAll(PortDeclaration.range(range.group(1), from, to).bits(span));
      } else if (token.isRange()) {
        throw new InputException(span, "A range is two numbers below a billion, as in a[7:0].");
      } else {
        names.add(token.single());
      }
      Definitions.PORTS.check(names.size(), span);
      goesOn = tokens.accept(",") || overLines;
    }
  }

  private static boolean isConstant(EqnToken token) {
    return token.is("0") || token.is("1");
  }

  private TokenCursor<EqnToken> tokensFrom(int offset) {
    return EqnToken.cursor(source.span(offset, source.text().length()), Dialect.EQUATIONS);
  }

  private static boolean hasProduct(Expression expression) {
    if (expression instanceof Expression.Joined joined) {
      for (Expression operand : joined.operands()) {
        if (joined.operator() == Expression.Operator.AND || hasProduct(operand)) {
          return true;
        }
      }
    }
    return expression instanceof Expression.Not not && hasProduct(not.operand());
  }

  /** Builds an expression, given the literals of its signals from left to right. */
  private int build(Expression expression, Iterator<Integer> literals) {
    if (expression instanceof Expression.Constant constant) {
      return constant.value() ? Literal.TRUE : Literal.FALSE;
    }
    if (expression instanceof Expression.Not not) {
      return Literal.not(build(not.operand(), literals));
    }
    if (!(expression instanceof Expression.Joined joined)) {
      return literals.next();
    }
    return switch (joined.operator()) {
      case AND -> builder.all(buildEach(joined.operands(), literals));
      case XOR -> builder.parity(buildEach(joined.operands(), literals));
      case OR -> {
        List<List<Integer>> cubes = new ArrayList<>();
        for (Expression term : joined.operands()) {
          cubes.add(buildEach(factors(term), literals));
        }
        yield Factoring.sumOfProducts(builder, cubes, monitor);
      }
    };
  }

  /** A loop and no stream, whose frames would overflow the stack within the limit on nesting. */
  private List<Integer> buildEach(List<Expression> operands, Iterator<Integer> literals) {
    List<Integer> built = new ArrayList<>();
    for (Expression operand : operands) {
      built.add(build(operand, literals));
    }
    return built;
  }

  private static List<Expression> factors(Expression term) {
    return term instanceof Expression.Joined product
            && product.operator() == Expression.Operator.AND
        ? product.operands()
        : List.of(term);
  }
}
