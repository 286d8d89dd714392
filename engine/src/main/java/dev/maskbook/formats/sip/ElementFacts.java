package dev.maskbook.formats.sip;

import static java.util.Objects.requireNonNull;

import dev.maskbook.prolog.Arithmetic;
import dev.maskbook.prolog.Database;
import dev.maskbook.prolog.Term;
import dev.maskbook.source.Plural;
import dev.maskbook.sticks.Conductor;
import dev.maskbook.sticks.StickRules;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The elements of one cell as a Prolog database. Each is stored in one form, however it was
 * written, and so is each query, so that unification finds it. {@link Drawing} judges the values.
 */
final class ElementFacts {
  /** How a fact is written. Its last {@code optional} arguments are nets that may be left out. */
  record Form(String name, int optional, List<String> fields) {
    static Form of(String name, int optional, String fields) {
      return new Form(name, optional, List.of(fields.split(" ", -1)));
    }

    @Override
    public String toString() {
      return name + "(" + String.join(", ", fields) + ")";
    }
  }

  private static final String TRANSISTOR =
      "Type Source Gate Drain Width Length SourceNet GateNet DrainNet";

  static final Map<String, Form> FORMS =
      Stream.of(
              Form.of("wire", 1, "Layer From To Width Net"),
              Form.of("cont", 1, "Type Point Offset Net"),
              Form.of("trans", 3, TRANSISTOR),
              Form.of("transistor", 3, TRANSISTOR),
              Form.of("pin", 0, "Layer Point Net"),
              Form.of("parameter", 0, "Name Point"),
              Form.of("modtsize", 0, "Name Width Length"),
              Form.of("grow", 0, "Gate Direction"),
              Form.of("node", 0, "X Y Net"),
              Form.of("maxrow", 0, "X"),
              Form.of("maxcol", 0, "Y"))
          .collect(Collectors.toUnmodifiableMap(Form::name, form -> form));

  final Database database = new Database();
  private final Technology technology;

  ElementFacts(Technology technology) {
    this.technology = StickRules.of(technology);
  }

  /** Users may well have a {@code node} of their own, so only that with three arguments is ours. */
  static boolean isElement(Term term) {
    return term.kind() == Term.Kind.COMPOUND
        && FORMS.containsKey(term.name())
        && (term.arity() == 3 || !term.name().equals("node"));
  }

  /** Whether a goal says all that it takes to draw an element; if not, it is a query. */
  static boolean isComplete(Term goal) {
    return openFields(goal).findAny().isEmpty();
  }

  static boolean lacksOnlySizes(Term goal) {
    return openFields(goal).allMatch(ElementFacts::isSize);
  }

  private static Stream<String> openFields(Term goal) {
    List<String> fields = form(goal).fields();
    return IntStream.range(0, goal.arity())
        .filter(i -> goal.argument(i).parts().anyMatch(ElementFacts::isVariable))
        .mapToObj(fields::get)
        .filter(field -> !field.endsWith("Net"));
  }

  /** Whether a goal names a parameter that is there already, and so can only ask about it. */
  boolean hasParameter(Term goal) {
    return goal.is("parameter", 2) && find("parameter/2", 0, goal.argument(0)).isPresent();
  }

  List<Term> all() {
    return database.all();
  }

  /** Stores an element. A {@code modtsize} acts at once if its transistor is there already. */
  void add(Term written, boolean first) {
    Term fact = pattern(written, () -> Term.of(Vocabulary.UNKNOWN_NET, written.span()));
    if (fact.name().equals("modtsize") && resize(fact)) {
      return;
    }
    List<String> fields = form(fact).fields();
    List<Term> arguments = new ArrayList<>(fact.arguments());
    for (int i = 0; i < fact.arity(); i++) {
      Term argument = fact.argument(i);
      String field = fields.get(i);
      if (isVariable(argument) && (field.endsWith("Net") || field.equals("Name"))) {
        arguments.set(i, named(argument));
      } else if (isVariable(argument) && isSize(field) && argument.span().text().startsWith("_")) {
        arguments.set(i, Term.number(technology.toLambda(leastNm(fact, field)), argument.span()));
      }
    }
    database.add(fact.with(arguments), first);
  }

  /** An element in the stored form, with something in place of each net that is left out. */
  Term pattern(Term written, Supplier<Term> missing) {
    List<String> fields = form(written).fields();
    Term[] arguments = new Term[fields.size()];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] =
          i < written.arity() ? usual(written, fields.get(i), written.argument(i)) : missing.get();
    }
    return Term.of(isTransistor(written) ? "trans" : written.name(), written.span(), arguments);
  }

  private static Term usual(Term fact, String field, Term argument) {
    return switch (field) {
      case "Layer" -> Vocabulary.usual(Vocabulary.LAYERS, argument);
      case "Offset" -> Vocabulary.usual(Vocabulary.OFFSETS, argument);
      case "Type" ->
          isTransistor(fact)
              ? Vocabulary.usual(Vocabulary.TRANSISTORS, argument)
              : argument.kind() == Term.Kind.ATOM
                  ? Term.of(Vocabulary.spelling(argument), argument.span())
                  : argument;
      case "Net", "SourceNet", "GateNet", "DrainNet" ->
          argument.kind() == Term.Kind.ATOM
              ? named(argument)
              : argument.with(argument.arguments().stream().map(ElementFacts::evaluated).toList());
      default ->
          argument.is("pt", 2) || argument.is(",", 2)
              ? Term.of(
                  "pt",
                  argument.span(),
                  evaluated(argument.argument(0)),
                  evaluated(argument.argument(1)))
              : evaluated(argument);
    };
  }

  private static Term named(Term word) {
    String net = Arguments.net(word);
    return Term.of(net.isEmpty() ? Vocabulary.UNKNOWN_NET : net, word.span());
  }

  private static Term evaluated(Term term) {
    return term.parts().allMatch(part -> part.isNumber() || Arithmetic.isOperation(part))
        ? Term.number(Arithmetic.value(term), term.span())
        : term;
  }

  /** For a layer that does not exist it is 0, and the drawing reports that. */
  private int leastNm(Term fact, String field) {
    if (field.equals("Length")) {
      return technology.minChannelLengthNm();
    }
    String type = fact.argument(0).name();
    if (!fact.name().equals("wire")) {
      return technology.widths(Vocabulary.TRANSISTORS.getOrDefault(type, Polarity.N)).leastNm();
    }
    Conductor layer = Vocabulary.LAYERS.get(type);
    return layer == null || layer.level() >= technology.metals().size()
        ? 0
        : technology.width(layer.layer(technology));
  }

  private boolean resize(Term order) {
    if (!isComplete(order)) {
      return false;
    }
    Optional<Database.Clause> found =
        find("parameter/2", 0, order.argument(0))
            .flatMap(parameter -> find("trans/9", 2, parameter.term().argument(1)));
    found.ifPresent(
        transistor -> {
          List<Term> arguments = new ArrayList<>(transistor.term().arguments());
          arguments.set(4, order.argument(1));
          arguments.set(5, order.argument(2));
          transistor.replace(transistor.term().with(arguments));
        });
    return found.isPresent();
  }

  private Optional<Database.Clause> find(String indicator, int argument, Term value) {
    String wanted = value.text();
    for (Iterator<Database.Clause> all = database.clauses(indicator); all.hasNext(); ) {
      Database.Clause clause = all.next();
      if (clause.term().argument(argument).text().equals(wanted)) {
        return Optional.of(clause);
      }
    }
    return Optional.empty();
  }

  private static Form form(Term fact) {
    Form form = requireNonNull(FORMS.get(fact.name()));
    int arity = form.fields().size();
    if (fact.arity() != arity && fact.arity() != arity - form.optional()) {
      throw fact.error("This has " + Plural.of(fact.arity(), "argument") + ". Write " + form + ".");
    }
    return form;
  }

  private static boolean isTransistor(Term fact) {
    return fact.name().startsWith("trans");
  }

  private static boolean isSize(String field) {
    return field.equals("Width") || field.equals("Length");
  }

  private static boolean isVariable(Term term) {
    return term.kind() == Term.Kind.VARIABLE;
  }
}
