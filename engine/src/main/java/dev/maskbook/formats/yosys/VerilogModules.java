package dev.maskbook.formats.yosys;

import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * The units of a design's text, and which uses which. Yosys is given only the top module and what
 * that uses, so nothing in a test bench can stand in the way.
 */
final class VerilogModules {
  private static final Set<String> KINDS =
      Set.of("module", "macromodule", "package", "interface", "primitive", "program");

  private final List<DesignUnit> units = new ArrayList<>();
  private final Map<String, DesignUnit> own = new LinkedHashMap<>();
  private final Map<String, DesignUnit> named = new HashMap<>();
  private final Map<DesignUnit, Set<DesignUnit>> uses = new HashMap<>();

  /** A library's units serve where the design has none of the name, and the later ones win. */
  VerilogModules(List<VerilogToken> design, List<List<VerilogToken>> libraries) {
    for (List<VerilogToken> library : libraries) {
      for (DesignUnit unit : split(library)) {
        if (!unit.kind.isEmpty()) {
          units.add(unit);
          named.put(unit.title().name(), unit);
        }
      }
    }
    for (DesignUnit unit : split(design)) {
      units.add(unit);
      DesignUnit earlier = unit.kind.isEmpty() ? null : own.putIfAbsent(unit.title().name(), unit);
      if (earlier != null && !texts(earlier).equals(texts(unit))) {
        throw new InputException(
            unit.title().span(),
            "'" + unit.title().name() + "' is already defined, at " + earlier.title().span() + ".");
      }
    }
    named.putAll(own);
  }

  private static List<String> texts(DesignUnit unit) {
    return unit.tokens.stream().map(VerilogToken::text).toList();
  }

  private static List<DesignUnit> split(List<VerilogToken> tokens) {
    List<DesignUnit> units = new ArrayList<>();
    for (int start = 0; start < tokens.size(); ) {
      String word = tokens.get(start).text();
      String kind = KINDS.contains(word) ? word.replace("macro", "") : "";
      int end = start + 1;
      while (end < tokens.size()
          && (kind.isEmpty()
              ? !KINDS.contains(tokens.get(end).text())
              : !tokens.get(end - 1).is("end" + kind))) {
        end++;
      }
      if (!kind.isEmpty() && end + 1 < tokens.size() && tokens.get(end).is(":")) {
        end += 2;
      }
      units.add(new DesignUnit(kind, tokens.subList(start, end)));
      start = end;
    }
    return units;
  }

  DesignUnit named(String top, String where) {
    DesignUnit unit = named.get(top);
    if (unit == null || !unit.isModule()) {
      throw new InputException(
          where + " has no module called '" + top + "'." + Spelling.hint(top, named.keySet()));
    }
    return unit;
  }

  /**
   * The module with ports that no other such module uses. If there are several: the design's
   * namesake, or else the one that uses the most others, and the last of those.
   */
  DesignUnit top(String design, Span start, Consumer<Diagnostic> warn) {
    List<DesignUnit> modules = own.values().stream().filter(DesignUnit::isModule).toList();
    if (modules.isEmpty()) {
      throw new InputException(
          start,
          "There is no module here. One begins like this: module adder(input a, input b, output"
              + " sum);");
    }
    List<DesignUnit> withPorts = modules.stream().filter(unit -> !unit.ports().isEmpty()).toList();
    Set<DesignUnit> used =
        withPorts.stream().flatMap(unit -> uses(unit).stream()).collect(Collectors.toSet());
    List<DesignUnit> roots = withPorts.stream().filter(unit -> !used.contains(unit)).toList();
    List<DesignUnit> choice = !roots.isEmpty() ? roots : !withPorts.isEmpty() ? withPorts : modules;
    DesignUnit namesake = own.get(design);
    if (choice.size() == 1 || (namesake != null && choice.contains(namesake))) {
      return choice.size() == 1 ? choice.get(0) : named(design, design);
    }
    DesignUnit taken =
        namesake != null && withPorts.contains(namesake)
            ? namesake
            : choice.stream()
                .max(
                    Comparator.<DesignUnit>comparingInt(unit -> reach(List.of(unit)).size())
                        .thenComparingInt(choice::indexOf))
                .orElseThrow();
    warn.accept(
        new Diagnostic(
            "The top module could be any of "
                + choice.stream().map(unit -> unit.title().name()).collect(Collectors.joining(", "))
                + ". '"
                + taken.title().name()
                + "' was taken; --top chooses another.",
            null));
    return taken;
  }

  /** What a top module needs, in the order of the text, with all that stands between the units. */
  List<DesignUnit> needed(DesignUnit top) {
    Set<DesignUnit> reached =
        reach(units.stream().filter(unit -> unit.equals(top) || unit.kind.isEmpty()).toList());
    return units.stream().filter(reached::contains).toList();
  }

  /** The module that declares a signal, given the instances and blocks on the way to it. */
  DesignUnit scope(DesignUnit top, List<String> path) {
    DesignUnit scope = top;
    for (String step : path) {
      DesignUnit outer = scope;
      int at = outer.firstUse(step.replaceFirst("\\[.*", "")).orElse(0);
      while (at > 0 && !outer.text(at).equals(";") && outer.equals(scope)) {
        DesignUnit type = named.get(outer.tokens.get(--at).name());
        scope = type != null && outer.isInstanceAt(at) ? type : scope;
      }
    }
    return scope;
  }

  private Set<DesignUnit> reach(List<DesignUnit> from) {
    List<DesignUnit> queue = new ArrayList<>(from);
    Set<DesignUnit> reached = new LinkedHashSet<>(from);
    for (int next = 0; next < queue.size(); next++) {
      uses(queue.get(next)).stream().filter(reached::add).forEach(queue::add);
    }
    return reached;
  }

  private Set<DesignUnit> uses(DesignUnit user) {
    return uses.computeIfAbsent(
        user,
        unit -> {
          Set<DesignUnit> found = new LinkedHashSet<>();
          for (int at = 0; at < unit.tokens.size(); at++) {
            DesignUnit other = named.get(unit.tokens.get(at).name());
            if (other != null
                && !other.equals(unit)
                && (!other.isModule() || unit.isInstanceAt(at))) {
              found.add(other);
            }
          }
          return found;
        });
  }
}
