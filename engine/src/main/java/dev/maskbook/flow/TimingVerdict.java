package dev.maskbook.flow;

import dev.maskbook.formats.sdc.SdcReader;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.gates.timing.Corner;
import dev.maskbook.gates.timing.Endpoint;
import dev.maskbook.gates.timing.Signoff;
import dev.maskbook.library.Library;
import dev.maskbook.library.Pin;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.Plural;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * What sign-off says of a design.
 *
 * @param constraints what it went by, in ns, pF and kΩ, as an SDC file would state it
 * @param notes what the reader of an SDC file passed over
 */
public record TimingVerdict(Signoff signoff, Constraints constraints, List<Diagnostic> notes) {
  /** The period of a clock that was given none. No path comes near a quarter of it. */
  public static final double NO_PERIOD_NS = 1_048_576;

  private static final int MOST_NAMED = 5;

  public TimingVerdict {
    notes = List.copyOf(notes);
  }

  /** Times gates by their library's tables, under a period or an SDC file. */
  public static TimingVerdict of(Gates gates, Library library, Constraints given, Monitor monitor) {
    SdcReader.Result read = SdcReader.resolve(given, gates, library);
    Signoff signoff = Signoff.of(gates, read.constraints(), Corner.AS_MAPPED, monitor);
    return new TimingVerdict(signoff, signoff.constraints(), read.warnings());
  }

  /** The checks that count, the worst first. Without a period, those on one edge of a clock do. */
  public List<Endpoint> endpoints() {
    return signoff.endpoints().stream()
        .filter(end -> Math.abs(end.edgesApartNs()) < NO_PERIOD_NS / 4 || !isAssumed(end))
        .toList();
  }

  private boolean isAssumed(Endpoint end) {
    return constraints.rootPeriodNs(end.captureClock()) == NO_PERIOD_NS;
  }

  public Optional<Endpoint> worstSetup() {
    return worst(end -> end.kind().isLate());
  }

  public Optional<Endpoint> worstHold() {
    return worst(Endpoint::isEarly);
  }

  private Optional<Endpoint> worst(Predicate<Endpoint> among) {
    return endpoints().stream().filter(among).findFirst();
  }

  private Optional<Endpoint> worstPulse() {
    return worst(end -> end.kind() == Pin.Check.Kind.PULSE_WIDTH);
  }

  public boolean isMet() {
    return endpoints().stream().allMatch(Endpoint::isMet);
  }

  /** The slacks that there are, under the keys of {@code --json}. */
  public Map<String, Double> slacks() {
    Map<String, Double> slacks = new LinkedHashMap<>();
    worstSetup().ifPresent(end -> slacks.put("setup_slack_ns", end.slackNs()));
    worstHold().ifPresent(end -> slacks.put("hold_slack_ns", end.slackNs()));
    worstPulse().ifPresent(end -> slacks.put("pulse_slack_ns", end.slackNs()));
    return slacks;
  }

  /** A line for the worst check of each kind. */
  public String describe() {
    return List.of(worstSetup(), worstHold(), worstPulse()).stream()
        .flatMap(Optional::stream)
        .map(end -> describe(end) + "\n")
        .collect(Collectors.joining());
  }

  public static String describe(Endpoint end) {
    return String.format(
        Locale.ROOT,
        "The %s check of %s is %s, with a slack of %.3f ns.",
        end.check(),
        end.name(),
        end.isMet() ? "met" : "NOT MET",
        end.slackNs());
  }

  /** What was not timed, and what no period can mend. */
  public List<Diagnostic> warnings() {
    List<String> said = new ArrayList<>();
    signoff.crossings().stream()
        .collect(
            Collectors.groupingBy(
                crossing -> "'" + crossing.launchClock() + "' to '" + crossing.captureClock() + "'",
                LinkedHashMap::new,
                Collectors.mapping(Signoff.Crossing::pin, Collectors.toList())))
        .forEach(
            (clocks, pins) ->
                said.add(
                    "Paths from the clock "
                        + clocks
                        + " are not timed, since the two are unrelated. They end at "
                        + some(pins)
                        + "."));
    if (!signoff.unclocked().isEmpty()) {
      said.add(
          "No clock reaches "
              + some(signoff.unclocked())
              + ", so paths from and to there are not timed.");
    }
    List<String> glitching =
        signoff.endpoints().stream().filter(Endpoint::cutsPulse).map(Endpoint::name).toList();
    if (!glitching.isEmpty()) {
      said.add(cutPulses(glitching));
    }
    List<String> slow = signoff.slowEdges().stream().map(Signoff.SlowEdge::name).toList();
    if (!slow.isEmpty()) {
      said.add(
          "The edges of " + some(slow) + " are slower than the library or the constraints allow.");
    }
    List<Diagnostic> warnings = new ArrayList<>(notes);
    said.forEach(text -> warnings.add(new Diagnostic(text, null)));
    return warnings;
  }

  /** The warning for the pins at which a clock is gated too late. */
  public static String cutPulses(List<String> pins) {
    return "A clock is gated at "
        + some(pins)
        + " by a signal that changes while the clock passes, so pulses can be cut short. Take"
        + " the signal from a latch that is closed then, or from the clock's other edge.";
  }

  private static String some(List<String> names) {
    return names.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
        + (names.size() > MOST_NAMED
            ? " and " + Plural.of(names.size() - MOST_NAMED, "other")
            : "");
  }

  @Override
  public String toString() {
    return describe().isEmpty()
        ? signoff.gates().name() + " has no timing check."
        : describe().strip();
  }
}
