package dev.maskbook.formats;

import static java.util.Objects.requireNonNull;

import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * The signals of a spec, defined in any order. Builds each after those it uses, and finds the
 * undefined, the doubled and loops.
 */
public final class Definitions {
  private static final int MOST_NAMED_IN_LOOP = 12;

  private record Definition(List<Name> defined, List<Name> uses, UnaryOperator<int[]> build) {}

  private final LogicBuilder builder;
  private final Map<String, Name> names = new LinkedHashMap<>();
  private final Map<String, Definition> definitions = new HashMap<>();
  private final Map<String, Integer> literals = new HashMap<>();
  private final Set<String> outputs = new HashSet<>();
  private final Monitor monitor;

  public Definitions(LogicBuilder builder, Monitor monitor) {
    this.builder = builder;
    this.monitor = monitor;
  }

  public void input(Name name) {
    claim(name);
    literals.put(name.text(), builder.input(name));
  }

  /** Defines signals by a function from the literals of the signals that they use to their own. */
  public void define(List<Name> defined, List<Name> uses, UnaryOperator<int[]> build) {
    for (Name name : defined) {
      claim(name);
      definitions.put(name.text(), new Definition(defined, uses, build));
    }
  }

  public void output(Name name) {
    if (!outputs.add(name.text())) {
      throw new InputException(name.span(), "'" + name + "' is listed as an output twice.");
    }
    builder.output(name, literal(name));
  }

  /** Builds a signal, with a stack of its own, since chains can be very long. */
  public int literal(Name wanted) {
    List<Name> path = new ArrayList<>(List.of(wanted));
    Map<String, Iterator<Name>> open = new HashMap<>();
    while (!literals.containsKey(wanted.text())) {
      monitor.checkpoint();
      Name name = path.get(path.size() - 1);
      Definition definition = definitions.get(name.text());
      if (definition == null) {
        throw new InputException(
            name.span(),
            "'" + name + "' is not defined." + Spelling.suggestion(name.text(), names.keySet()));
      }
      Iterator<Name> uses = open.computeIfAbsent(name.text(), key -> definition.uses().iterator());
      if (uses.hasNext()) {
        Name use = uses.next();
        if (!literals.containsKey(use.text())) {
          if (open.containsKey(use.text())) {
            throw loop(path, use);
          }
          path.add(use);
        }
      } else {
        int[] built =
            definition
                .build()
                .apply(
                    definition.uses().stream()
                        .mapToInt(use -> requireNonNull(literals.get(use.text())))
                        .toArray());
        for (int i = 0; i < built.length; i++) {
          literals.put(definition.defined().get(i).text(), built[i]);
          builder.name(definition.defined().get(i), built[i]);
        }
        path.remove(path.size() - 1);
      }
    }
    return requireNonNull(literals.get(wanted.text()));
  }

  private void claim(Name name) {
    Name earlier = names.putIfAbsent(name.text(), name);
    if (earlier != null) {
      Span first = earlier.span();
      throw new InputException(
          name.span(),
          "'"
              + name
              + "' is "
              + (definitions.containsKey(name.text())
                  ? "defined twice; it is first defined"
                  : "already an input, declared")
              + (first == null ? " earlier." : " on line " + first.line() + "."));
    }
  }

  private static InputException loop(List<Name> path, Name again) {
    List<String> loop =
        path.stream().map(Name::text).dropWhile(name -> !name.equals(again.text())).toList();
    return new InputException(
        again.span(),
        "'"
            + again
            + "' depends on itself, in a combinational loop: "
            + loop.stream().limit(MOST_NAMED_IN_LOOP).collect(Collectors.joining(" -> "))
            + (loop.size() > MOST_NAMED_IN_LOOP ? " -> ... -> " : " -> ")
            + again
            + ".");
  }
}
