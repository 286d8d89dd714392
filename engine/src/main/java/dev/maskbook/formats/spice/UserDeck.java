package dev.maskbook.formats.spice;

import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.simulation.Curve;
import dev.maskbook.formats.ExternalProgram;
import dev.maskbook.formats.spice.SpiceCards.Card;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Port;
import dev.maskbook.source.Source;
import dev.maskbook.source.Spelling;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A deck that a user wrote. Ngspice never sees its text: each card that {@link DeckGuard} allows is
 * written anew on one line, without comments, and the models, the supply and the designs follow.
 */
public final class UserDeck {
  private static final Pattern VECTOR = Pattern.compile("\\b([vi]) ?\\( ?([^() ]+) ?\\)|[^ ,]+");

  private static final Pattern VDD = Pattern.compile("(?<=[ (,])vdd(?![^ ),])");

  /** A design that the deck uses. */
  public record Subcircuit(Circuit circuit, Parasitics parasitics) {}

  /**
   * What one analysis gave.
   *
   * @param analysis tran, dc, ac or op
   * @param swept the source that a dc analysis sweeps
   * @param curves those that the deck asks for, or else the voltages of its own nodes
   */
  public record Run(
      String analysis,
      String swept,
      Map<String, Curve> curves,
      Map<String, Double> measurements,
      List<Diagnostic> warnings) {}

  private final List<Card> cards;
  private final Set<String> defined = new HashSet<>();

  /** The cards outside any subcircuit. */
  private final List<Card> outer = new ArrayList<>();

  /** The cards of subcircuits with a pin named vdd, which the global node would override. */
  private final Set<Card> withOwnVdd = new HashSet<>();

  private UserDeck(List<Card> cards) {
    this.cards = cards;
    List<Card> open = new ArrayList<>();
    for (Card card : cards) {
      DeckGuard.check(card);
      if (card.word(0).equals(".subckt")) {
        defined.add(card.word(1));
        open.add(card);
      } else if (card.word(0).equals(".ends") && open.isEmpty()) {
        throw card.mistake("There is no .subckt for this to end.");
      } else if (card.word(0).equals(".ends")) {
        open.remove(open.size() - 1);
      } else if (open.isEmpty()) {
        outer.add(card);
      }
      if (open.stream()
          .flatMap(head -> head.words().stream().skip(2))
          .anyMatch(pin -> pin.text().equalsIgnoreCase(Port.VDD))) {
        withOwnVdd.add(card);
      }
    }
    if (!open.isEmpty()) {
      throw open.get(0).mistake("This subcircuit has no .ends.");
    }
  }

  public static UserDeck read(Source source, Monitor monitor) {
    UserDeck deck =
        new UserDeck(
            SpiceCards.of(source, false, monitor).stream()
                .takeWhile(card -> !card.word(0).equals(".end"))
                .filter(card -> !card.word(0).equals(".title"))
                .toList());
    if (deck.among(DeckGuard.ANALYSES).isEmpty()) {
      throw new InputException(
          source.span(source.start(), source.start()),
          "The deck asks for no analysis. Add a .tran, .dc, .ac or .op card.");
    }
    return deck;
  }

  /** Those of some designs that it uses, and does not define itself. */
  public List<String> designs(Set<String> names) {
    return cards.stream()
        .filter(card -> card.is('x') && !defined.contains(card.kind()))
        .flatMap(card -> designOf(card, names).stream())
        .distinct()
        .toList();
  }

  /** SPICE ignores letter case, so it only tells apart designs that differ in nothing else. */
  private static List<String> designOf(Card card, Set<String> names) {
    String written = card.words().get(card.words().size() - 1).text();
    return card.parameters().containsKey("layer")
        ? List.of()
        : names.contains(written)
            ? List.of(written)
            : names.stream().filter(written::equalsIgnoreCase).sorted().limit(1).toList();
  }

  public List<Run> run(Map<String, Subcircuit> designs, Technology technology, Monitor monitor) {
    List<Card> analyses = among(DeckGuard.ANALYSES);
    for (Card measure : among(DeckGuard.MEASURES)) {
      if (analyses.stream().noneMatch(analysis -> belongs(measure, analysis))) {
        throw measure.mistake(
            "The deck has no such analysis. Write as in '.measure tran NAME ...'.");
      }
    }
    return analyses.stream().map(card -> run(card, designs, technology, monitor)).toList();
  }

  private Run run(
      Card analysis, Map<String, Subcircuit> designs, Technology technology, Monitor monitor) {
    List<Card> kept =
        cards.stream()
            .filter(card -> !DeckGuard.PROBES.contains(card.word(0)))
            .filter(card -> !DeckGuard.ANALYSES.contains(card.word(0)) || card.equals(analysis))
            .filter(card -> !DeckGuard.MEASURES.contains(card.word(0)) || belongs(card, analysis))
            .toList();
    StringBuilder text = new StringBuilder("* A user's deck\n");
    for (Card card : kept) {
      String line = line(card, designs, technology);
      text.append(withOwnVdd.contains(card) ? VDD.matcher(line).replaceAll("own.vdd") : line);
      text.append('\n');
    }
    text.append(surroundings(designs, technology)).append(".end\n");
    DeckComplaints complaints = new DeckComplaints(kept, analysis);
    ExternalProgram.Limits limits = Ngspice.LIMITS.at(analysis.span());
    try (Ngspice ngspice = Ngspice.start(text.toString(), limits, complaints::error, monitor)) {
      List<String> said = new ArrayList<>(ngspice.load());
      boolean isTransient = analysis.word(0).equals(".tran");
      double end = isTransient ? ParameterExpression.number(analysis.word(2)).orElse(0) : 0;
      Ngspice.Result result = ngspice.analyse("run", end);
      said.addAll(result.said());
      Map<String, Double> measured = new LinkedHashMap<>(result.measurements());
      List<Card> measures =
          kept.stream().filter(card -> DeckGuard.MEASURES.contains(card.word(0))).toList();
      measured.keySet().retainAll(measures.stream().map(card -> card.word(2)).toList());
      List<Diagnostic> warnings = new ArrayList<>(complaints.warnings(said));
      for (Card measure : measures) {
        if (!measured.containsKey(measure.word(2))
            && warnings.stream().noneMatch(warning -> measure.span().equals(warning.span()))) {
          warnings.add(new Diagnostic("Ngspice could not make this measurement.", measure.span()));
        }
      }
      return new Run(
          analysis.word(0).substring(1),
          analysis.word(1),
          shown(analysis, result.curves()),
          measured,
          warnings);
    }
  }

  private String line(Card card, Map<String, Subcircuit> designs, Technology technology) {
    if (!card.is('x') || defined.contains(card.kind())) {
      return DeckGuard.line(card);
    }
    List<String> names = designOf(card, designs.keySet());
    if (names.isEmpty()) {
      return card.kind().equals(RcLine.NAME) ? RcLine.use(card, technology) : DeckGuard.line(card);
    }
    List<Port> ports = requireNonNull(designs.get(names.get(0))).circuit().ports();
    List<String> signals =
        ports.stream()
            .filter(port -> port.direction() != Port.Direction.SUPPLY)
            .map(port -> port.name().text())
            .toList();
    int count = card.nodes().size();
    if ((count != signals.size() && count != signals.size() + 2) || !card.parameters().isEmpty()) {
      throw card.mistake(
          "The nodes of %s are '%s', and then 'vdd gnd' if it is to have a supply of its own. It has no parameters."
              .formatted(names.get(0), String.join(" ", signals)));
    }
    String line = DeckGuard.line(card);
    return line.substring(0, line.lastIndexOf(' '))
        + (count == signals.size() ? " vdd 0" : "")
        + " design_"
        + List.copyOf(designs.keySet()).indexOf(names.get(0));
  }

  /** What the deck may take for granted, unless it gives its own. */
  private String surroundings(Map<String, Subcircuit> designs, Technology technology) {
    StringBuilder text = new StringBuilder();
    boolean hasTemperature =
        outer.stream()
            .anyMatch(card -> DeckGuard.line(card).matches("\\.temp .*|\\.opt.* temp ?=.*"));
    boolean hasDevices =
        cards.stream()
            .anyMatch(
                card ->
                    card.is('m')
                        || (card.is('x')
                            && !defined.contains(card.kind())
                            && !card.parameters().containsKey("layer")));
    boolean isSelfContained = designs.isEmpty() && !hasDevices;
    if (!isSelfContained) {
      // Of two models of one name ngspice takes the first, which is the user's.
      DeckWriter.models(technology)
          .lines()
          .filter(line -> !hasTemperature || !line.startsWith(".temp"))
          .forEach(line -> text.append(line).append('\n'));
    }
    String supply = DeckWriter.number(technology.requireElectrical().supplyV());
    if (outer.stream()
        .noneMatch(c -> c.word(0).equals(".param") && c.parameters().containsKey("supply"))) {
      text.append(".param supply=" + supply + "\n");
    }
    text.append(".global vdd\n").append(isSupplied() ? "" : "vsupply vdd 0 {supply}\n");
    text.append(".option noinit\n")
        .append(defined.contains(RcLine.NAME) ? "" : RcLine.definition());
    int number = 0;
    for (Map.Entry<String, Subcircuit> design : designs.entrySet()) {
      Circuit whole = design.getValue().circuit();
      Circuit circuit =
          hasIdealSupply(design.getKey(), whole, designs.keySet())
              ? whole.withoutDecoupling()
              : whole;
      text.append(
          DeckWriter.subcircuit(
              "design_" + number++, circuit, design.getValue().parasitics(), technology));
    }
    return text.toString();
  }

  /** Whether every use of a design is on the supply that the deck is given. */
  private boolean hasIdealSupply(String name, Circuit circuit, Set<String> names) {
    return !isSupplied()
        && cards.stream()
            .filter(card -> card.is('x') && designOf(card, names).contains(name))
            .allMatch(
                card -> card.nodes().size() < circuit.ports().size() && !withOwnVdd.contains(card));
  }

  /** Whether the deck has a source of its own for vdd. */
  private boolean isSupplied() {
    List<Card> sources = outer.stream().filter(c -> c.is('v') || c.is('b') || c.is('e')).toList();
    for (Card source : sources) {
      boolean isAmmeter = source.word(2).equals(Port.VDD) && !source.word(1).equals("0");
      if (source.word(0).equals("vsupply")
          || source.word(1).equals(Port.VDD)
          || (isAmmeter
              && sources.stream()
                  .anyMatch(c -> !c.equals(source) && c.word(1).equals(source.word(1))))) {
        return true;
      }
    }
    Set<String> reached = new HashSet<>(Set.of(Port.VDD));
    for (boolean grew = true; grew; ) {
      grew = false;
      for (Card card : outer) {
        List<String> ends = List.of(card.word(1), card.word(2));
        boolean conducts = card.is('r') || card.is('l') || card.parameters().containsKey("layer");
        if (conducts && !ends.contains("0") && ends.stream().anyMatch(reached::contains)) {
          grew |= reached.addAll(ends);
        }
      }
    }
    for (Card source : sources) {
      if (reached.contains(source.word(1))
          && DeckGuard.line(source).matches("v\\S* \\S+ \\S+ (dc )?[^ (]+")) {
        throw source.mistake(
            "This source feeds vdd through other parts. If it is the supply, name it Vsupply."
                + " If not, add 'Vsupply vdd 0 {supply}'.");
      }
    }
    return false;
  }

  private Map<String, Curve> shown(Card analysis, Map<String, Curve> all) {
    Map<String, Curve> shown = new LinkedHashMap<>();
    for (Card probe : among(DeckGuard.PROBES)) {
      boolean names = DeckGuard.ANALYSES.contains("." + probe.word(1));
      Matcher vector = VECTOR.matcher(DeckGuard.line(probe));
      List<String> asked =
          vector
              .results()
              .skip(names ? 2 : 1)
              .map(
                  m ->
                      m.group(1) == null
                          ? "v(" + m.group() + ")"
                          : m.group(1) + "(" + m.group(2) + ")")
              .filter(name -> !name.equals("v(all)"))
              .toList();
      for (String name : !names || belongs(probe, analysis) ? asked : List.<String>of()) {
        if (!all.containsKey(name)) {
          throw probe.mistake(Spelling.unknown("The circuit has no", name, all.keySet()));
        }
        shown.put(name, all.get(name));
      }
    }
    if (shown.isEmpty()) {
      Set<String> words =
          outer.stream()
              .filter(card -> !card.is('.'))
              .flatMap(card -> card.words().stream().skip(1))
              .map(word -> "v(" + SpiceCards.lower(word.text()) + ")")
              .collect(Collectors.toSet());
      all.keySet().stream()
          .filter(name -> words.contains(name) && !name.equals("v(vdd)"))
          .forEach(name -> shown.put(name, all.get(name)));
    }
    for (String name : List.copyOf(shown.keySet())) {
      if (all.containsKey("phase " + name)) {
        shown.put("phase " + name, all.get("phase " + name));
      }
    }
    return shown;
  }

  private List<Card> among(List<String> kinds) {
    return cards.stream().filter(card -> kinds.contains(card.word(0))).toList();
  }

  private static boolean belongs(Card card, Card analysis) {
    return analysis.word(0).equals("." + card.word(1));
  }
}
