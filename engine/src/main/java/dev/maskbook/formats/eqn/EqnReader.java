package dev.maskbook.formats.eqn;

import dev.maskbook.formats.Definitions;
import dev.maskbook.formats.Reading;
import dev.maskbook.logic.Factoring;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.BusBit;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Reads Boolean equations: Berkeley's EQN, and the looser forms that people type. Without
 * declarations, the inputs are the signals that no equation defines, and the outputs are those that
 * no equation uses.
 */
public final class EqnReader {
  private static final Set<String> INPUT_WORDS = Set.of("input", "inputs", "inorder");
  private static final Set<String> OUTPUT_WORDS = Set.of("output", "outputs", "outorder");
  private static final Pattern RANGE = Pattern.compile("([^\\[\\]]+)\\[(\\d{1,4}):(\\d{1,4})]");

  /**
   * Short names are near each other by design, so only longer ones are suspected of being misspelt.
   */
  private static final int SHORTEST_SUSPECT = 4;

  private static final int MOST_SUSPECTS = 100;

  private record Equation(Name name, Expression value, List<Name> uses) {}

  private final EqnLexer tokens;
  private final LogicBuilder builder;
  private final List<Name> inputs = new ArrayList<>();
  private final List<Name> outputs = new ArrayList<>();
  private final List<Equation> equations = new ArrayList<>();
  private final List<Diagnostic> warnings = new ArrayList<>();

  private final Monitor monitor;

  private EqnReader(Source source, String name, Monitor monitor) {
    this.monitor = monitor;
    tokens = new EqnLexer(source);
    builder = new LogicBuilder(name);
  }

  public static Reading read(Source source, String name, Monitor monitor) {
    EqnReader reader = new EqnReader(source, name, monitor);
    while (reader.tokens.peek().kind() != EqnLexer.Kind.END) {
      monitor.checkpoint();
      if (!reader.tokens.take(EqnLexer.Kind.SEMICOLON)) {
        reader.statement();
      }
    }
    if (reader.equations.isEmpty() && reader.outputs.isEmpty()) {
      throw new InputException(
          reader.tokens.previous(), "There are no equations here. Write one such as: y = a*b + !c");
    }
    return reader.elaborate();
  }

  private void statement() {
    EqnLexer.Token first = tokens.take();
    String word = first.span().text().toLowerCase(Locale.ROOT);
    if (!first.isName() || word.equals("0") || word.equals("1")) {
      throw new InputException(
          first.span(),
          "An equation starts with the name of the signal that it defines, not with '"
              + first.span().text()
              + "'.");
    }
    boolean assigns = tokens.take(EqnLexer.Kind.EQUALS);
    if ((INPUT_WORDS.contains(word) || OUTPUT_WORDS.contains(word))
        && (!assigns || word.endsWith("order"))) {
      declare(
          INPUT_WORDS.contains(word) ? inputs : outputs,
          assigns && isClosedBySemicolon(first.span()));
    } else if (assigns) {
      Expression value = new ExpressionParser(tokens).expression();
      List<Name> uses = new ArrayList<>();
      value.forEachSignal(uses::add);
      equations.add(new Equation(ExpressionParser.single(first), value, uses));
    } else {
      throw new InputException(
          first.span(),
          "Expected '=' after '"
              + first.name()
              + "'."
              + Spelling.suggestion(word, List.of("input", "output")));
    }
    if (!tokens.take(EqnLexer.Kind.SEMICOLON) && !tokens.peek().startsLine()) {
      throw ExpressionParser.unexpected(tokens.peek());
    }
  }

  /**
   * Whether an {@code INORDER =} list ends in a semicolon, in which case it may run over several
   * lines.
   */
  private boolean isClosedBySemicolon(Span keyword) {
    EqnLexer ahead =
        new EqnLexer(keyword.source().rest(keyword.source().name(), tokens.previous().end()));
    while (ahead.peek().isName() || ahead.peek().kind() == EqnLexer.Kind.COMMA) {
      if (OUTPUT_WORDS.contains(ahead.take().span().text().toLowerCase(Locale.ROOT))) {
        return false;
      }
    }
    return ahead.peek().kind() == EqnLexer.Kind.SEMICOLON;
  }

  private void declare(List<Name> names, boolean overLines) {
    boolean goesOn = overLines;
    while (tokens.peek().isName() && (goesOn || !tokens.peek().startsLine())) {
      EqnLexer.Token token = tokens.take();
      String text = token.span().text();
      Matcher range = RANGE.matcher(text);
      if (text.equals("0") || text.equals("1")) {
        throw new InputException(
            token.span(), text + " is a constant. To use it as a name, put it in double quotes.");
      }
      if (range.matches()) {
        int from = Integer.parseInt(range.group(2));
        int to = Integer.parseInt(range.group(3));
        for (int i = 0; i <= Math.abs(to - from); i++) {
          names.add(
              new Name(
                  new BusBit(range.group(1), from + Integer.signum(to - from) * i).toString(),
                  token.span()));
        }
      } else {
        names.add(ExpressionParser.single(token));
      }
      goesOn = tokens.take(EqnLexer.Kind.COMMA) || overLines;
    }
  }

  private Reading elaborate() {
    Map<String, Name> used = new LinkedHashMap<>();
    equations.forEach(
        equation -> equation.uses().forEach(use -> used.putIfAbsent(use.text(), use)));
    Set<String> defined =
        equations.stream()
            .map(equation -> equation.name().text())
            .collect(Collectors.toCollection(LinkedHashSet::new));
    if (inputs.isEmpty()) {
      used.values().stream().filter(use -> !defined.contains(use.text())).forEach(inputs::add);
      inputs.stream()
          .filter(input -> input.text().length() >= SHORTEST_SUSPECT)
          .limit(MOST_SUSPECTS)
          .forEach(input -> suspect(input, defined));
    }
    if (outputs.isEmpty()) {
      equations.stream()
          .map(Equation::name)
          .filter(name -> !used.containsKey(name.text()))
          .forEach(outputs::add);
    }
    Definitions signals = new Definitions(builder, monitor);
    inputs.forEach(signals::input);
    for (Equation equation : equations) {
      signals.define(
          List.of(equation.name()),
          equation.uses(),
          literals -> new int[] {build(equation.value(), Arrays.stream(literals).iterator())});
    }
    equations.forEach(equation -> signals.literal(equation.name()));
    outputs.forEach(signals::output);
    return new Reading(builder.build(), warnings);
  }

  private void suspect(Name input, Set<String> defined) {
    Spelling.nearest(input.text(), defined)
        .filter(
            near ->
                !near.replaceAll("\\d", "").equals(input.text().replaceAll("\\d", ""))
                    && Spelling.edits(near, input.text()) == 1)
        .ifPresent(
            near ->
                warnings.add(
                    new Diagnostic(
                        "'"
                            + input
                            + "' is never defined, so it became an input. Did you mean '"
                            + near
                            + "'?",
                        input.span())));
  }

  /** Builds an expression, given the literals of its signals from left to right. */
  private int build(Expression expression, Iterator<Integer> signals) {
    if (expression instanceof Expression.Constant constant) {
      return constant.value() ? Literal.TRUE : Literal.FALSE;
    }
    if (expression instanceof Expression.Not not) {
      return Literal.not(build(not.operand(), signals));
    }
    if (!(expression instanceof Expression.Joined joined)) {
      return signals.next();
    }
    if (joined.operator() == Expression.Operator.OR) {
      return Factoring.sumOfProducts(
          builder,
          joined.operands().stream().map(term -> factors(term, signals)).toList(),
          monitor);
    }
    List<Integer> operands =
        joined.operands().stream().map(operand -> build(operand, signals)).toList();
    return joined.operator() == Expression.Operator.AND
        ? builder.all(operands)
        : builder.parity(operands);
  }

  private List<Integer> factors(Expression term, Iterator<Integer> signals) {
    List<Expression> factors =
        term instanceof Expression.Joined product && product.operator() == Expression.Operator.AND
            ? product.operands()
            : List.of(term);
    return factors.stream().map(factor -> build(factor, signals)).toList();
  }
}
