package dev.maskbook.formats.topolog;

import dev.maskbook.prolog.Arithmetic;
import dev.maskbook.prolog.Term;
import dev.maskbook.source.BusBit;
import dev.maskbook.source.Name;
import dev.maskbook.source.Plural;
import dev.maskbook.source.Port;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What the terms of a spec mean once its modules are expanded: signals, numbers and lists. */
final class Signals {
  /** The difference of two indices stays within an int. */
  private static final int LARGEST = 1_000_000_000;

  private Signals() {}

  /** Whether a term is a word, {@code a(3)}, {@code bit(a, 3)} or {@code not(a)}. */
  static boolean isSignal(Term term) {
    return term.isAtom()
        || complemented(term).isPresent()
        || term.is("bit", 2)
        || (term.kind() == Term.Kind.COMPOUND
            && term.arity() == 1
            && (term.argument(0).kind() == Term.Kind.INTEGER
                || Arithmetic.isOperation(term.argument(0))));
  }

  /** The signal of which a term names the complement. A bit of {@code not(a)} does so too. */
  static Optional<Term> complemented(Term term) {
    if (term.is("bit", 2)) {
      return complemented(term.argument(0)).map(bus -> term.with(List.of(bus, term.argument(1))));
    }
    return term.is("not", 1) && !term.argument(0).isNumber() && isSignal(term.argument(0))
        ? Optional.of(term.argument(0))
        : Optional.empty();
  }

  static Name name(Term term) {
    if (!isSignal(term)) {
      throw term.error("Expected the name of a signal here.");
    }
    if (term.isAtom()) {
      return term.functor();
    }
    Optional<Term> plain = complemented(term);
    if (plain.isPresent()) {
      return new Name("not(" + ordinary(plain.get()) + ")", bus(term).span());
    }
    Term index = term.argument(term.arity() - 1);
    if (integer(index) < 0) {
      throw index.error("The index " + integer(index) + " is negative.");
    }
    String bus = term.arity() == 2 ? name(term.argument(0)).text() : term.name();
    return new Name(new BusBit(bus, integer(index)).toString(), bus(term).span());
  }

  /** The signals in a formula or a list. */
  static Stream<Term> within(Term term) {
    return isSignal(term) ? Stream.of(term) : term.arguments().stream().flatMap(Signals::within);
  }

  /** A signal that is not a supply. */
  static Name ordinary(Term term) {
    Name signal = name(term);
    if (isSupply(signal)) {
      throw term.error(signal + " is a supply, and cannot stand here.");
    }
    return signal;
  }

  /** Whether a signal is a module's own, which its caller has not named. */
  static boolean isLocal(Term term) {
    return complemented(term).map(Signals::isLocal).orElse(bus(term).kind() == Term.Kind.VARIABLE);
  }

  /** The term that gives a signal its name, apart from an index. */
  static Term bus(Term term) {
    return term.is("bit", 2) ? bus(term.argument(0)) : term;
  }

  static boolean isSupply(Name signal) {
    return signal.text().equals(Port.VDD) || signal.text().equals(Port.GND);
  }

  static int integer(Term term) {
    return Arithmetic.whole(term, -LARGEST, LARGEST);
  }

  /** The members of a list, or else the term by itself. */
  static List<Term> members(Term term) {
    if (term.hasTail()) {
      throw term.error("The tail of this list is not a list.");
    }
    return term.kind() == Term.Kind.LIST ? term.arguments() : List.of(term);
  }

  static List<Term> arguments(Term term, int least, int most) {
    if (term.arity() < least || term.arity() > most) {
      throw term.error(
          "%s takes %s%s."
              .formatted(
                  term.name(), least == most ? "" : least + " or ", Plural.of(most, "argument")));
    }
    return term.arguments();
  }
}
