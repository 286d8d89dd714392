package dev.maskbook.formats.rules;

import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.eqn.Expression;
import dev.maskbook.formats.eqn.ExpressionParser;
import dev.maskbook.gates.rules.MetaRule;
import dev.maskbook.gates.rules.Rule;
import dev.maskbook.gates.rules.RuleBase;
import dev.maskbook.gates.rules.Term;
import dev.maskbook.library.TruthTable;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Reads the optimiser's rules, one statement on a line, and proves each.
 *
 * <pre>
 * gate nand2(a, b) = !(a*b)
 * rule merge: nand2(!nand2(a, b), c) -> nand3(a, b, c)
 * meta deepen: stalls >= 1 and gates < 500 -> breadth 3, depth 2
 * </pre>
 */
public final class RuleReader {
  private static final int FORMAT = 1;
  private static final int MOST_GATES = 12;
  private static final String WORD = "[\\p{L}_][\\p{L}\\w]*+(?:-[\\p{L}\\w]++)*+";
  private static final Pattern TOKEN = Pattern.compile(WORD + "|\\d+|<->|->|[<>]=|\\S");

  private final Source source;
  private final Map<String, Term> gates;
  private final List<Rule> rules;
  private final List<MetaRule> metaRules;
  private final Set<String> named = new HashSet<>();
  private final Deque<Span> tokens = new ArrayDeque<>();
  private int lineEnd;
  private int gatesInRule;

  private RuleReader(Source source, RuleBase base) {
    this.source = source;
    gates = new LinkedHashMap<>(base.gates());
    rules = new ArrayList<>(base.rules());
    metaRules = new ArrayList<>(base.metaRules());
  }

  /** The rules of the catalog. */
  public static RuleBase standard() {
    return read(UserFiles.packed("catalogs", "socrates.rules"), RuleBase.EMPTY);
  }

  /** A rule base with more rules, each of which takes the place of an earlier one of its name. */
  public static RuleBase read(Source source, RuleBase base) {
    RuleReader reader = new RuleReader(source, base);
    for (int at = source.start(); at < source.text().length(); at = source.endOfLine(at) + 1) {
      reader.line(at);
    }
    return new RuleBase(reader.gates, reader.rules, reader.metaRules);
  }

  private void line(int start) {
    String line =
        source.text().substring(start, source.endOfLine(start)).split("#", 2)[0].stripTrailing();
    lineEnd = start + line.length();
    TOKEN
        .matcher(line)
        .results()
        .forEach(token -> tokens.add(source.span(start + token.start(), start + token.end())));
    if (tokens.isEmpty()) {
      return;
    }
    Span keyword = tokens.pop();
    switch (keyword.text()) {
      case "format" -> {
        if (number() != FORMAT) {
          throw new InputException(
              keyword, "This version reads rules of format " + FORMAT + " only.");
        }
      }
      case "gate" -> gate();
      case "rule" -> rule();
      case "meta" -> meta();
      default ->
          throw new InputException(
              keyword,
              "A line begins with rule, gate or meta, as in 'rule merge: and2(and2(a, b), c) ->"
                  + " and3(a, b, c)'.");
    }
    if (!tokens.isEmpty()) {
      throw expected("the end of the line");
    }
  }

  private void gate() {
    Span name = word("the gate's name");
    List<String> pins = new ArrayList<>();
    expect("(");
    do {
      Span pin = word("the name of a pin");
      if (pins.contains(pin.text())) {
        throw new InputException(pin, "This pin is named twice.");
      }
      pins.add(pin.text());
    } while (takes(","));
    expect(")");
    expect("=");
    if (tokens.isEmpty()) {
      throw expected("the gate's function");
    }
    if (pins.size() < 2 || pins.size() > TruthTable.MOST_VARIABLES) {
      throw new InputException(
          name,
          "A gate has from 2 to "
              + TruthTable.MOST_VARIABLES
              + " pins. For an inverter, write '!'.");
    }
    Source formula =
        Source.of(source.name(), source.text().substring(0, lineEnd))
            .rest(source.name(), tokens.getFirst().start());
    long function = table(ExpressionParser.parse(formula), pins);
    tokens.clear();
    if (IntStream.range(0, pins.size()).anyMatch(pin -> !TruthTable.dependsOn(function, pin))) {
      throw new InputException(name, "This gate's function does not depend on all its pins.");
    }
    gates.put(
        name.text(),
        Term.gate(
            name.text(),
            function,
            IntStream.range(0, pins.size())
                .mapToObj(pin -> Term.variable(pins.get(pin), pin))
                .toList()));
  }

  private static long table(Expression expression, List<String> pins) {
    if (expression instanceof Expression.Signal signal) {
      if (!pins.contains(signal.name().text())) {
        throw new InputException(
            signal.name().span(), "The gate has no pin '" + signal.name() + "'.");
      }
      return TruthTable.variable(pins.indexOf(signal.name().text()));
    }
    if (expression instanceof Expression.Joined joined) {
      LongStream operands = joined.operands().stream().mapToLong(operand -> table(operand, pins));
      return switch (joined.operator()) {
        case AND -> operands.reduce(-1L, (a, b) -> a & b);
        case OR -> operands.reduce(0, (a, b) -> a | b);
        case XOR -> operands.reduce(0, (a, b) -> a ^ b);
      };
    }
    return expression instanceof Expression.Not not
        ? ~table(not.operand(), pins)
        : ((Expression.Constant) expression).value() ? -1L : 0;
  }

  private void rule() {
    Name name = title();
    List<String> variables = new ArrayList<>();
    gatesInRule = 0;
    Term from = term(variables);
    boolean both = takes("<->");
    if (!both) {
      expect("->");
    }
    Term to = term(variables);
    rules.removeIf(rule -> rule.name().text().equals(name.text()));
    rules.add(new Rule(name, from, to));
    if (both) {
      rules.add(new Rule(name, to, from));
    }
  }

  private Term term(List<String> variables) {
    boolean inverted = false;
    while (takes("!")) {
      inverted = !inverted;
    }
    Span name = word("a gate or a variable");
    if (!takes("(")) {
      if (!variables.contains(name.text())) {
        variables.add(name.text());
      }
      Term variable = Term.variable(name.text(), variables.indexOf(name.text()));
      return inverted ? variable.not() : variable;
    }
    Term kind = gates.get(name.text());
    if (kind == null) {
      throw new InputException(
          name,
          "There is no gate called '"
              + name.text()
              + "'."
              + Spelling.hint(name.text(), gates.keySet())
              + " A line like 'gate nand2(a, b) = !(a*b)' declares one, and '!' inverts.");
    }
    if (++gatesInRule > MOST_GATES) {
      throw new InputException(name, "A rule may have at most " + MOST_GATES + " gates.");
    }
    List<Term> operands = new ArrayList<>();
    do {
      operands.add(term(variables));
    } while (takes(","));
    expect(")");
    if (operands.size() != kind.operands().size()) {
      throw new InputException(
          name,
          name.text() + " has " + kind.operands().size() + " inputs, not " + operands.size() + ".");
    }
    Term gate = Term.gate(name.text(), kind.function(), operands);
    return inverted ? gate.not() : gate;
  }

  private void meta() {
    String name = title().text();
    List<MetaRule.Condition> conditions = new ArrayList<>();
    do {
      MetaRule.Measure measure = choice(MetaRule.Measure.values());
      if (tokens.isEmpty() || !tokens.getFirst().text().matches("[<>]=?|=")) {
        throw expected("<, <=, =, >= or >");
      }
      conditions.add(new MetaRule.Condition(measure, tokens.pop().text(), number()));
    } while (takes("and"));
    expect("->");
    Map<MetaRule.Setting, Integer> settings = new EnumMap<>(MetaRule.Setting.class);
    do {
      if (takes("stop")) {
        settings.put(MetaRule.Setting.DEPTH, 0);
      } else {
        settings.put(choice(MetaRule.Setting.values()), number());
      }
    } while (takes(","));
    MetaRule rule = new MetaRule(name, conditions, settings);
    metaRules.replaceAll(old -> old.name().equals(name) ? rule : old);
    if (!metaRules.contains(rule)) {
      metaRules.add(rule);
    }
  }

  private Name title() {
    Span name = word("the rule's name");
    if (!named.add(name.text())) {
      throw new InputException(name, "An earlier rule here has this name.");
    }
    expect(":");
    return Name.at(name);
  }

  private <E extends Enum<E>> E choice(E[] values) {
    List<String> names =
        Arrays.stream(values).map(value -> value.name().toLowerCase(Locale.ROOT)).toList();
    if (tokens.isEmpty() || !names.contains(tokens.getFirst().text())) {
      throw expected("one of " + String.join(", ", names));
    }
    return values[names.indexOf(tokens.pop().text())];
  }

  private int number() {
    if (tokens.isEmpty() || !tokens.getFirst().text().matches("\\d{1,9}")) {
      throw expected("a whole number");
    }
    return Integer.parseInt(tokens.pop().text());
  }

  private Span word(String what) {
    if (tokens.isEmpty() || !tokens.getFirst().text().matches(WORD)) {
      throw expected(what);
    }
    return tokens.pop();
  }

  private void expect(String symbol) {
    if (!takes(symbol)) {
      throw expected("'" + symbol + "'");
    }
  }

  private boolean takes(String symbol) {
    if (tokens.isEmpty() || !tokens.getFirst().text().equals(symbol)) {
      return false;
    }
    tokens.pop();
    return true;
  }

  private InputException expected(String what) {
    return new InputException(
        tokens.isEmpty() ? source.span(lineEnd, lineEnd) : tokens.getFirst(),
        "Expected " + what + ".");
  }
}
