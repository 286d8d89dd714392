package dev.maskbook.alics;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Parses declarations, declarers and routine texts. */
record DeclarationParser(Tokens tokens, Parser units) {
  private static final int HIGHEST_PRIORITY = 10;
  private static final Set<String> HEADS =
      Spellings.words(
          "MODE FUNC OP PRIO LEFTASSOC RIGHTASSOC NONASSOC COMMUTATIVE NONCOMMUTATIVE LDEC");

  boolean isAhead() {
    int past = tokens.pastDeclarer(tokens.position());
    return past >= 0
        ? tokens.get(past).kind() == AlicsToken.Kind.IDENTIFIER
        : HEADS.stream().anyMatch(tokens::sees);
  }

  /** Whether the next tokens are parameters, if any, a declarer and a colon. */
  boolean seesRoutine() {
    int at = tokens.position();
    int past = tokens.pastDeclarer(tokens.sees("(") ? tokens.pastBracket(at) : at);
    return past >= 0 && tokens.get(past).is(":");
  }

  List<Declaration> parse() {
    tokens.accept("LDEC");
    if (tokens.pastDeclarer(tokens.position()) >= 0) {
      Declarer mode = declarer();
      return tokens.list(() -> identity(mode));
    }
    AlicsToken head = tokens.next();
    return switch (head.text()) {
      case "MODE" -> tokens.list(this::mode);
      case "FUNC" -> tokens.list(() -> definition(tokens.identifier(), null, false));
      case "OP" -> operations();
      case "PRIO" -> flat(tokens.list(this::priorities));
      case "COMMUTATIVE", "NONCOMMUTATIVE" ->
          each(
              operatorList(),
              name -> new Declaration.OfCommutativity(name, head.is("COMMUTATIVE")));
      case "LEFTASSOC", "RIGHTASSOC", "NONASSOC" ->
          each(
              operatorList(),
              name -> new Declaration.OfGrouping(name, Declaration.Grouping.valueOf(head.text())));
      default -> throw new InputException(head.span(), "Expected a declaration.");
    };
  }

  Unit.Routine routine() {
    AlicsToken first = tokens.peek();
    List<Declarer.Field> parameters = tokens.sees("(") ? fields() : List.of();
    if (tokens.sees(":")) {
      throw tokens.expected("the mode of the result");
    }
    Declarer result = declarer();
    tokens.expect(":");
    boolean isCell =
        tokens.sees("CODE") || (tokens.sees("BEGIN", "(") && tokens.second().is("CODE"));
    Unit body = isCell ? code() : units.unit();
    return new Unit.Routine(tokens.since(first), parameters, result, body);
  }

  Declarer declarer() {
    return tokens.nested(this::plainDeclarer);
  }

  private Declarer plainDeclarer() {
    AlicsToken first = tokens.peek();
    if (tokens.sees("[")) {
      List<Unit.Trim> bounds = units.trims();
      Declarer element = declarer();
      return new Declarer.Row(tokens.since(first), bounds, element);
    }
    if (tokens.accept("SEQ")) {
      tokens.accept("OF");
      Declarer element = declarer();
      return new Declarer.Sequence(tokens.since(first), element);
    }
    if (tokens.accept("STRUCT")) {
      List<Declarer.Field> fields = fields();
      return new Declarer.Structure(tokens.since(first), fields);
    }
    if (tokens.accept("UNION")) {
      List<Declarer> members = declarers();
      return new Declarer.Union(tokens.since(first), members);
    }
    if (tokens.accept("FUNC")) {
      return plan();
    }
    if (first.kind() != AlicsToken.Kind.MODE) {
      throw first.kind() == AlicsToken.Kind.IDENTIFIER
          ? tokens.undeclared(first, "a mode")
          : tokens.expected("a mode, such as BIT or [7:0]BIT");
    }
    boolean boundsFollow = tokens.pastDeclarer(tokens.position()) > tokens.position() + 1;
    Declarer named = new Declarer.Named(tokens.next().span(), first.text());
    if (!boundsFollow) {
      return named;
    }
    List<Unit.Trim> bounds = units.trims();
    return new Declarer.Row(tokens.since(first), bounds, named);
  }

  private Declarer.Plan plan() {
    AlicsToken first = tokens.peek();
    List<Declarer> parameters = tokens.sees("(") ? declarers() : List.of();
    Declarer result = declarer();
    return new Declarer.Plan(tokens.since(first), parameters, result);
  }

  private List<Declarer> declarers() {
    AlicsToken open = tokens.expect("(");
    List<Declarer> declarers = tokens.list(this::declarer);
    tokens.close(")", open);
    return declarers;
  }

  /** Parameters or fields. A comma or a semicolon may come before a new declarer. */
  private List<Declarer.Field> fields() {
    AlicsToken open = tokens.expect("(");
    Map<String, Declarer.Field> fields = new LinkedHashMap<>();
    Declarer mode = null;
    while (!tokens.sees(")")) {
      if (mode == null
          || tokens.peek().kind() != AlicsToken.Kind.IDENTIFIER
          || tokens.second().kind() == AlicsToken.Kind.IDENTIFIER) {
        mode = declarer();
      }
      Name name = tokens.identifier();
      if (fields.put(name.text(), new Declarer.Field(name, mode)) != null) {
        throw new InputException(name.span(), "'" + name + "' is in this list twice.");
      }
      if (!tokens.accept(",", ";")) {
        break;
      }
    }
    tokens.close(")", open);
    return List.copyOf(fields.values());
  }

  private Unit.Code code() {
    AlicsToken first = tokens.next();
    if (!first.is("CODE")) {
      Unit.Code enclosed = code();
      tokens.close(first.is("(") ? ")" : "END", first);
      return enclosed;
    }
    if (tokens.peek().kind() != AlicsToken.Kind.STRING) {
      throw tokens.expected("the name of a cell in quotes, such as \"nand2\"");
    }
    String quoted = tokens.next().text();
    return new Unit.Code(tokens.since(first), quoted.substring(1, quoted.length() - 1));
  }

  private Declaration identity(Declarer mode) {
    if (mode instanceof Declarer.Plan plan) {
      return definition(tokens.identifier(), plan, false);
    }
    AlicsToken first = tokens.peek();
    Name name = tokens.identifier();
    boolean constant = tokens.acceptOperator("=");
    Unit value =
        constant || tokens.accept(":=")
            ? units.unit()
            : new Unit.Denotation(first.span(), Value.SKIP);
    return new Declaration.OfValue(name, mode, value, !constant);
  }

  private Declaration mode() {
    if (tokens.peek().kind() != AlicsToken.Kind.MODE) {
      throw tokens.expected("a name for the mode");
    }
    Name name = tokens.next().name();
    tokens.acceptOperator("=");
    return new Declaration.OfMode(name, declarer());
  }

  private List<Declaration> operations() {
    Declarer.Plan plan = tokens.sees("(") ? plan() : null;
    return flat(tokens.list(() -> operation(plan)));
  }

  /** One definition, under each of its spellings. */
  private List<Declaration> operation(Declarer.@Nullable Plan plan) {
    List<Name> names = operators();
    Declaration first = definition(names.get(0), plan, true);
    if (!(first instanceof Declaration.OfRoutine routine)) {
      Unit other = ((Declaration.OfValue) first).value();
      return each(names, name -> new Declaration.OfValue(name, plan, other, false));
    }
    if (routine.text().parameters().isEmpty() || routine.text().parameters().size() > 2) {
      throw new InputException(
          first.name().span(), "An operator takes one or two operands; a FUNC takes any number.");
    }
    return each(names, name -> new Declaration.OfRoutine(name, routine.text(), true));
  }

  /**
   * What follows the name of a function or operator: a routine text, a cell, or another function.
   */
  private Declaration definition(Name name, Declarer.@Nullable Plan plan, boolean isOperator) {
    tokens.acceptOperator("=");
    if (tokens.sees("CHOICE")) {
      throw new InputException(
          tokens.peek().span(),
          "The thesis gives a CHOICE of bodies no meaning. Overload the operator, or test the"
              + " bounds with IF.");
    }
    if (plan != null && tokens.sees("CODE")) {
      List<Declarer.Field> parameters = new ArrayList<>();
      for (Declarer mode : plan.parameters()) {
        Name input = new Name("in" + (parameters.size() + 1), mode.span());
        parameters.add(new Declarer.Field(input, mode));
      }
      return new Declaration.OfRoutine(
          name, new Unit.Routine(plan.span(), parameters, plan.result(), code()), isOperator);
    }
    boolean isOther =
        tokens.peek().kind() == AlicsToken.Kind.IDENTIFIER && !tokens.second().is(":");
    return isOther
        ? new Declaration.OfValue(name, plan, units.unit(), false)
        : new Declaration.OfRoutine(name, routine(), isOperator);
  }

  private List<Declaration> priorities() {
    List<Name> names = operatorList();
    tokens.acceptOperator("=");
    AlicsToken digit = tokens.peek();
    if (!digit.text().matches("\\d{1,2}") || Integer.parseInt(digit.text()) > HIGHEST_PRIORITY) {
      throw tokens.expected("a priority from 0 to " + HIGHEST_PRIORITY);
    }
    tokens.next();
    return each(names, name -> new Declaration.OfPriority(name, Integer.parseInt(digit.text())));
  }

  private List<Name> operatorList() {
    return flat(tokens.list(this::operators));
  }

  /** An operator, or a CHOICE of several spellings for one. */
  private List<Name> operators() {
    if (!tokens.accept("CHOICE")) {
      return List.of(operator());
    }
    tokens.expect("(");
    List<Name> names = tokens.list(this::operator);
    tokens.expect(")");
    return names;
  }

  private Name operator() {
    AlicsToken token = tokens.peek();
    if (token.kind() != AlicsToken.Kind.OPERATOR && token.kind() != AlicsToken.Kind.IDENTIFIER) {
      throw tokens.expected("an operator");
    }
    return tokens.next().name();
  }

  private static List<Declaration> each(List<Name> names, Function<Name, Declaration> declare) {
    return names.stream().map(declare).toList();
  }

  private static <T> List<T> flat(List<List<T>> lists) {
    return lists.stream().flatMap(List::stream).toList();
  }
}
