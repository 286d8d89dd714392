package dev.maskbook.formats.topolog;

import dev.maskbook.formats.UserFiles;
import dev.maskbook.prolog.Term;
import dev.maskbook.prolog.TermReader;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Nesting;
import dev.maskbook.source.Source;
import dev.maskbook.source.Spelling;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A spec's clauses, sorted into the modules that it and its libraries define, and its requests. */
final class ModuleTable {
  /** One clause of a module. */
  record Rule(Term head, List<Term> goals) {}

  private static final String BUILT_IN = "standard";

  final List<Term> requests = new ArrayList<>();
  final List<Path> included = new ArrayList<>();
  private final Map<String, List<Rule>> modules = new TreeMap<>();

  /** The clauses in the paper's notation, without the last argument, which is their block. */
  private final Map<String, List<Rule>> composites = new HashMap<>();

  private final Set<String> loaded = new HashSet<>();
  private final Nesting libraries = new Nesting(Limit.HIERARCHY);
  private final Monitor monitor;

  ModuleTable(Source source, Monitor monitor) {
    this.monitor = monitor;
    requests.addAll(load(source));
    for (Rule rule : modules.values().stream().flatMap(List::stream).toList()) {
      Term head = rule.head();
      if (head.arity() > 0
          && rule.goals().stream().anyMatch(goal -> goal.is("buildCompositeBlock", 2))) {
        Term shorter = head.with(head.arguments().subList(0, head.arity() - 1));
        composites
            .computeIfAbsent(shorter.indicator(), key -> new ArrayList<>())
            .add(new Rule(shorter, rule.goals()));
      }
    }
  }

  /** The clauses that a call may use. */
  List<Rule> rules(Term call) {
    return modules.getOrDefault(
        call.indicator(), composites.getOrDefault(call.indicator(), List.of()));
  }

  List<Term> heads() {
    return modules.values().stream().map(rules -> rules.get(0).head()).toList();
  }

  /** Defines a file's modules, in place of any of the same name, and returns its other clauses. */
  private List<Term> load(Source source) {
    List<Term> clauses =
        TermReader.clauses(source, monitor).stream()
            .map(clause -> clause.isDirective() ? clause.argument(0) : clause)
            .toList();
    Map<String, Integer> lastRule = new HashMap<>();
    for (int i = 0; i < clauses.size(); i++) {
      if (clauses.get(i).isRule()) {
        lastRule.put(clauses.get(i).head().indicator(), i);
      }
    }
    Map<String, List<Rule>> own = new HashMap<>();
    List<Term> others = new ArrayList<>();
    for (int i = 0; i < clauses.size(); i++) {
      Term clause = clauses.get(i);
      boolean isBaseCase = i < lastRule.getOrDefault(clause.indicator(), -1) && isPattern(clause);
      if (clause.isRule() || isBaseCase) {
        Term head = clause.head();
        if (Expander.isReserved(head)
            || (head.kind() != Term.Kind.ATOM && head.kind() != Term.Kind.COMPOUND)) {
          throw head.error("A module cannot be called '" + head.name() + "'.");
        }
        own.computeIfAbsent(head.indicator(), key -> new ArrayList<>())
            .add(new Rule(head, isBaseCase ? List.of() : clause.argument(1).operands(",")));
      } else if (clause.name().equals("use")) {
        use(Signals.arguments(clause, 1, 1).get(0));
      } else {
        others.add(clause);
      }
    }
    modules.putAll(own);
    return others;
  }

  /**
   * Whether a fact cannot be a request: it has variables, or names no signal and leaves one out.
   */
  private static boolean isPattern(Term fact) {
    List<Term> arguments = fact.arguments();
    return hasVariable(fact)
        || (arguments.stream().anyMatch(ModuleTable::isBlank)
            && arguments.stream().allMatch(argument -> isBlank(argument) || argument.isNumber()));
  }

  private static boolean isBlank(Term term) {
    return term.kind() == Term.Kind.VARIABLE
        || (term.kind() == Term.Kind.LIST && term.arity() == 0);
  }

  /** Whether a term has a variable with a name. */
  static boolean hasVariable(Term term) {
    return term.parts()
        .anyMatch(part -> part.kind() == Term.Kind.VARIABLE && !part.name().equals("_"));
  }

  private void use(Term name) {
    if (name.arity() > 0 || name.kind() == Term.Kind.LIST) {
      throw name.error("Expected a library here, such as standard or 'lib/gates.topo'.");
    }
    Optional<Path> file = find(name);
    if (file.isEmpty() && !name.name().equals(BUILT_IN)) {
      throw name.error(
          "There is no library or file called '%s'.%s"
              .formatted(name.name(), Spelling.suggestion(name.name(), List.of(BUILT_IN))));
    }
    if (!loaded.add(
        file.map(path -> path.toAbsolutePath().normalize().toString()).orElse(BUILT_IN))) {
      return;
    }
    file.ifPresent(included::add);
    Source library =
        file.map(UserFiles::text).orElseGet(() -> UserFiles.packed("catalogs", BUILT_IN + ".topo"));
    List<Term> others = libraries.within(name.span(), () -> load(library));
    if (!others.isEmpty()) {
      throw others
          .get(0)
          .error("A library only defines modules, with ':-', but this clause asks for hardware.");
    }
  }

  /** The file beside the one that names it, with or without the suffix. */
  private static Optional<Path> find(Term name) {
    try {
      Path user = Path.of(name.span().source().name());
      return Stream.of(name.name() + ".topo", name.name() + ".TOPO", name.name())
          .map(user::resolveSibling)
          .filter(path -> Files.isRegularFile(path) && !UserFiles.isSame(path, user))
          .findFirst();
    } catch (InvalidPathException noSuchFile) {
      return Optional.empty();
    }
  }
}
