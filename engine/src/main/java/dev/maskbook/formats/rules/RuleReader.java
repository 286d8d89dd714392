package dev.maskbook.formats.rules;

import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.eqn.Dialect;
import dev.maskbook.formats.eqn.ExpressionParser;
import dev.maskbook.gates.rules.MetaRule;
import dev.maskbook.gates.rules.RewriteRule;
import dev.maskbook.gates.rules.RuleBase;
import dev.maskbook.gates.rules.RulePattern;
import dev.maskbook.library.TruthTable;
import dev.maskbook.source.Comments;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Lexeme;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Name;
import dev.maskbook.source.Plural;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import dev.maskbook.source.TextCursor;
import dev.maskbook.source.TokenCursor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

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
  private static final Limit STATEMENTS = new Limit("Rules", 20_000, "statements in a file");
  private static final Limit WORDS = new Limit("Rules", 1_000, "names on a line");
  private static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}\\w]*+(?:-[\\p{L}\\w]++)*+");
  private static final Pattern TOKEN = Pattern.compile(WORD.pattern() + "|\\d+|<->|->|[<>]=");
  private static final Comments COMMENTS = Comments.lines("#");

  private final Source source;
  private final Map<String, RulePattern> gates;
  private final List<RewriteRule> rules;
  private final List<MetaRule> metaRules;
  private final Set<String> named = new HashSet<>();

  /** Those of the present line. */
  private TokenCursor<Lexeme.Plain> tokens;

  private int statements;
  private int gatesInRule;
  private int namesOnLine;

  private RuleReader(Source source, RuleBase base) {
    this.source = source;
    tokens = tokensOfLine(source.start());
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
    Source plain = source.plain("");
    RuleReader reader = new RuleReader(plain, base);
    for (int at = plain.start(); at < plain.text().length(); at = plain.endOfLine(at) + 1) {
      reader.line(at);
    }
    return new RuleBase(reader.gates, reader.rules, reader.metaRules);
  }

  private TokenCursor<Lexeme.Plain> tokensOfLine(int start) {
    return TokenCursor.of(
        new TextCursor(source.span(start, source.endOfLine(start)), COMMENTS), TOKEN);
  }

  private void line(int start) {
    tokens = tokensOfLine(start);
    namesOnLine = 0;
    if (tokens.atEnd()) {
      return;
    }
    Span keyword = tokens.next().span();
    STATEMENTS.check(++statements, keyword);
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
    tokens.expect(tokens.atEnd(), "the end of the line");
  }

  private void gate() {
    Span name = word("the gate's name");
    tokens.expect("(");
    List<String> pins = tokens.list(() -> word("the name of a pin").text());
    tokens.expect(")");
    if (pins.size() < 2 || pins.size() > TruthTable.MOST_VARIABLES) {
      String message = "A gate has from 2 to %s pins. For an inverter, write '!'.";
      throw new InputException(name, message.formatted(TruthTable.MOST_VARIABLES));
    }
    if (Set.copyOf(pins).size() < pins.size()) {
      throw new InputException(name, "A pin of this gate is named twice.");
    }
    tokens.expect("=");
    Lexeme first = tokens.expect(!tokens.atEnd(), "the gate's function");
    while (!tokens.atEnd()) {
      tokens.next();
    }
    long function =
        ExpressionParser.parse(tokens.since(first), Dialect.EQUATIONS)
            .gateFunction(pins)
            .orElseThrow(
                () ->
                    new InputException(
                        name, "This gate's function does not depend on all its pins."));
    gates.put(name.text(), RulePattern.over(name.text(), function, pins));
  }

  private void rule() {
    Name name = title();
    Map<String, Integer> variables = new HashMap<>();
    gatesInRule = 0;
    RulePattern from = term(variables);
    boolean both = tokens.accept("<->", "↔");
    if (!both) {
      arrow();
    }
    RulePattern to = term(variables);
    rules.removeIf(rule -> rule.name().text().equals(name.text()));
    rules.add(new RewriteRule(name, from, to));
    if (both) {
      rules.add(new RewriteRule(name, to, from));
    }
  }

  private RulePattern term(Map<String, Integer> variables) {
    boolean inverted = false;
    while (tokens.accept("!")) {
      inverted = !inverted;
    }
    Span name = word("a gate or a variable");
    if (!tokens.accept("(")) {
      RulePattern variable =
          RulePattern.variable(
              name.text(), variables.computeIfAbsent(name.text(), key -> variables.size()));
      return inverted ? variable.not() : variable;
    }
    RulePattern kind = gates.get(name.text());
    if (kind == null) {
      throw new InputException(
          name,
          ("There is no gate called '%s'.%s A line like 'gate nand2(a, b) = !(a*b)' declares"
                  + " one, and '!' inverts.")
              .formatted(name.text(), Spelling.hint(name.text(), gates.keySet())));
    }
    RewriteRule.SIZE.check(++gatesInRule, name);
    List<RulePattern> operands = tokens.list(() -> term(variables));
    tokens.expect(")");
    if (operands.size() != kind.operands().size()) {
      throw new InputException(
          name,
          "%s has %s, not %s."
              .formatted(name.text(), Plural.of(kind.operands().size(), "input"), operands.size()));
    }
    RulePattern gate = RulePattern.gate(name.text(), kind.function(), operands);
    return inverted ? gate.not() : gate;
  }

  private void meta() {
    String name = title().text();
    List<MetaRule.Condition> conditions = new ArrayList<>();
    do {
      MetaRule.Measure measure = choice(MetaRule.Measure.values());
      String relation =
          tokens.expect(tokens.sees("<", "<=", "=", ">=", ">"), "<, <=, =, >= or >").text();
      conditions.add(new MetaRule.Condition(measure, relation, number()));
    } while (tokens.accept("and"));
    arrow();
    Map<MetaRule.Setting, Integer> settings = new EnumMap<>(MetaRule.Setting.class);
    do {
      if (tokens.accept("stop")) {
        settings.put(MetaRule.Setting.DEPTH, 0);
      } else {
        settings.put(choice(MetaRule.Setting.values()), number());
      }
    } while (tokens.accept(","));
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
    tokens.expect(":");
    return Name.at(name);
  }

  private <E extends Enum<E>> E choice(E[] values) {
    List<String> names =
        Arrays.stream(values).map(value -> value.name().toLowerCase(Locale.ROOT)).toList();
    int chosen = names.indexOf(tokens.peek().text());
    tokens.expect(chosen >= 0, "one of " + String.join(", ", names));
    return values[chosen];
  }

  private int number() {
    return Integer.parseInt(
        tokens.expect(tokens.peek().text().matches("\\d{1,9}"), "a whole number").text());
  }

  private Span word(String what) {
    WORDS.check(++namesOnLine, tokens.peek().span());
    return tokens.expect(WORD.matcher(tokens.peek().text()).matches(), what).span();
  }

  /** A word processor makes an arrow of the two characters. */
  private void arrow() {
    tokens.expect(tokens.sees("->", "→"), "'->'");
  }
}
