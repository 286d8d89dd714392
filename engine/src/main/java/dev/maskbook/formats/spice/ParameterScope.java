package dev.maskbook.formats.spice;

import dev.maskbook.formats.spice.Deck.Function;
import dev.maskbook.formats.spice.Deck.Subcircuit;
import dev.maskbook.formats.spice.SpiceCards.Card;
import dev.maskbook.formats.spice.SpiceCards.Value;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Nesting;
import dev.maskbook.source.Plural;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The parameters of the deck, of one instance or of one call. As in ngspice, a name that is not
 * defined here is looked up in the instance that holds this one. A parameter is evaluated when it
 * is first needed, so those that size no transistor may be anything.
 */
final class ParameterScope {
  /** What all scopes of a deck share. */
  private record Shared(
      Map<String, Function> functions, Monitor monitor, Nesting nesting, AtomicLong calls) {}

  /** The names as the definition of one parameter sees them: its own name means the outer one. */
  private final class View implements ParameterExpression.Names {
    private final String defined;

    View(String defined) {
      this.defined = defined;
    }

    @Override
    public double parameter(String name, Value use) {
      return name.equals(defined) ? outer(name, use) : get(name, use);
    }

    @Override
    public OptionalDouble call(String name, List<Double> arguments, Value use) {
      Function function = shared.functions.get(name);
      if (function == null) {
        return OptionalDouble.empty();
      }
      if (function.arguments().size() != arguments.size()) {
        throw use.mistake(
            name + " takes " + Plural.of(function.arguments().size(), "argument") + ".");
      }
      shared.monitor.checkpoint();
      // A call stands for the words of its body.
      Limit.WORDS.check(shared.calls.incrementAndGet(), use.span());
      ParameterScope call = new ParameterScope(shared, ParameterScope.this, Map.of(), Map.of());
      for (int i = 0; i < arguments.size(); i++) {
        call.values.put(function.arguments().get(i), arguments.get(i));
      }
      return OptionalDouble.of(call.evaluate(function.body()));
    }
  }

  private final Shared shared;
  private final @Nullable ParameterScope parent;
  private final Map<String, Value> defaults;
  private final Map<String, Value> overrides;
  private final Map<String, Double> values = new HashMap<>();
  private final Set<String> open = new HashSet<>();

  private ParameterScope(
      Shared shared,
      @Nullable ParameterScope parent,
      Map<String, Value> defaults,
      Map<String, Value> overrides) {
    this.shared = shared;
    this.parent = parent;
    this.defaults = defaults;
    this.overrides = overrides;
  }

  static ParameterScope of(Deck deck, Monitor monitor) {
    return new ParameterScope(
        new Shared(deck.functions, monitor, new Nesting(), new AtomicLong()),
        null,
        deck.outside.parameters(),
        Map.of());
  }

  /** The scope inside an instance that stands in this one. */
  ParameterScope inside(Subcircuit subcircuit, Map<String, Value> given) {
    return subcircuit.parameters().isEmpty()
        ? this
        : new ParameterScope(shared, this, subcircuit.parameters(), given);
  }

  double evaluate(Value value) {
    return evaluate(value, "");
  }

  private double evaluate(Value value, String defined) {
    return ParameterExpression.of(value, new View(defined), shared.nesting);
  }

  /** A positive parameter of a card. */
  double positive(Card card, String name, double otherwise) {
    Value value = card.parameters().get(name);
    if (value == null) {
      return otherwise;
    }
    double number = ParameterExpression.number(value.text()).orElseGet(() -> evaluate(value));
    if (number <= 0 || Double.isInfinite(number)) {
      throw value.mistake("Expected a positive number, such as 1.2u.");
    }
    return number;
  }

  private double get(String name, Value use) {
    Double known = values.get(name);
    if (known != null) {
      return known;
    }
    Value written = defaults.get(name);
    if (written == null) {
      return outer(name, use);
    }
    if (!open.add(name)) {
      throw use.mistake("The parameter '" + name + "' depends on itself.");
    }
    Value given = overrides.get(name);
    double value = evaluate(given == null ? written : given, name);
    // ngspice sets an instance's parameters one by one, in an order of its own.
    if (given != null && parent != null && parent.evaluate(given) != value) {
      throw given.mistake(
          "This value names a parameter that has one value outside the instance and another inside"
              + " it, and ngspice may take either. Rename one of them.");
    }
    open.remove(name);
    values.put(name, value);
    return value;
  }

  private double outer(String name, Value use) {
    for (ParameterScope scope = parent; scope != null; scope = scope.parent) {
      if (scope.values.containsKey(name) || scope.defaults.containsKey(name)) {
        return scope.get(name, use);
      }
    }
    throw use.mistake(
        "No .param defines '" + name + "' here. A .lib outside the deck's folder is not read.");
  }
}
