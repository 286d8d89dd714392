package dev.maskbook.views;

import dev.maskbook.flow.FinishedDie;
import dev.maskbook.flow.TimingVerdict;
import dev.maskbook.gates.timing.Directive;
import dev.maskbook.gates.timing.Endpoint;
import dev.maskbook.gates.timing.GateTiming;
import dev.maskbook.gates.timing.Signoff;
import dev.maskbook.output.TableBuilder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/** A design's checks against its clocks, as Tablesaw tables. */
public final class SignoffTables {
  private SignoffTables() {}

  /** For each clock and kind of check, how many there are, and the worst. */
  public static Table checks(TimingVerdict verdict) {
    Map<List<String>, List<Endpoint>> groups =
        verdict.endpoints().stream()
            .collect(
                Collectors.groupingBy(
                    end -> List.of(end.captureClock(), end.check()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    return new TableBuilder<>(
            "Timing checks of " + verdict.signoff().gates().name(), groups.values())
        .text("clock", ends -> ends.get(0).captureClock())
        .text("check", ends -> ends.get(0).check())
        .whole("pins", List::size)
        .whole("missed", ends -> (int) ends.stream().filter(end -> !end.isMet()).count())
        .real("worst slack (ns)", ends -> ends.get(0).slackNs())
        .text("at", ends -> ends.get(0).name())
        .table();
  }

  /** For a library's finished cells: the worst slack of each kind, at each corner. */
  public static Table corners(FinishedDie die) {
    ToDoubleFunction<Optional<Endpoint>> slack =
        end -> end.map(Endpoint::slackNs).orElse(Double.NaN);
    return new TableBuilder<>("Corners of " + die.gates().name(), die.verdicts().entrySet())
        .word("corner", Map.Entry::getKey)
        .real("set-up slack (ns)", corner -> slack.applyAsDouble(corner.getValue().worstSetup()))
        .real("hold slack (ns)", corner -> slack.applyAsDouble(corner.getValue().worstHold()))
        .whole("checks", corner -> corner.getValue().endpoints().size())
        .whole(
            "missed",
            corner ->
                (int) corner.getValue().endpoints().stream().filter(end -> !end.isMet()).count())
        .whole("slow edges", corner -> corner.getValue().signoff().slowEdges().size())
        .table();
  }

  /** Every check, the worst first. */
  public static Table endpoints(TimingVerdict verdict) {
    return new TableBuilder<>("Slacks of " + verdict.signoff().gates().name(), verdict.endpoints())
        .text("pin", Endpoint::name)
        .text("check", Endpoint::check)
        .text("from clock", Endpoint::launchClock)
        .text("to clock", Endpoint::captureClock)
        .real("arrival (ns)", Endpoint::arrivalNs)
        .real("required (ns)", Endpoint::requiredNs)
        .real("borrowed (ns)", Endpoint::borrowedNs)
        .real("slack (ns)", Endpoint::slackNs)
        .table();
  }

  /** The worst path to a pin, from the root of the clock that launches it. */
  public static Table path(TimingVerdict verdict, Endpoint end) {
    String title =
        String.format(
            Locale.ROOT,
            "The worst %s path: to %s, due %s %.3f ns, with a slack of %.3f ns",
            end.check(),
            end.name(),
            end.isEarly() ? "no sooner than" : "by",
            end.requiredNs(),
            end.slackNs());
    return new TableBuilder<>(title, verdict.signoff().path(end))
        .text("net", GateTiming.Step::net)
        .text("driver", GateTiming.Step::gate)
        .text("edge", step -> step.rises() ? "rise" : "fall")
        .real("load (fF)", step -> 1000 * step.load())
        .real("transition (ns)", GateTiming.Step::transition)
        .real("arrival (ns)", GateTiming.Step::arrival)
        .table();
  }

  /** Each clock, with its registers and when it reaches the first and the last of them. */
  public static Table clocks(TimingVerdict verdict) {
    Map<String, List<Signoff.ClockNet>> leaves =
        verdict.signoff().clockTree().stream()
            .filter(net -> net.registers() > 0)
            .collect(Collectors.groupingBy(Signoff.ClockNet::clock));
    Function<Directive.Clock, Stream<Signoff.ClockNet>> of =
        clock -> leaves.getOrDefault(clock.name(), List.of()).stream();
    return new TableBuilder<>("Clocks", verdict.constraints().all(Directive.Clock.class))
        .text("clock", Directive.Clock::name)
        .text("made from", clock -> clock.master() == null ? "" : clock.master().clock())
        .real(
            "period (ns)",
            clock ->
                clock.periodNs() % TimingVerdict.NO_PERIOD_NS == 0 ? Double.NaN : clock.periodNs())
        .whole("registers", clock -> of.apply(clock).mapToInt(Signoff.ClockNet::registers).sum())
        .real(
            "first (ns)",
            clock ->
                of.apply(clock).mapToDouble(Signoff.ClockNet::earlyNs).min().orElse(Double.NaN))
        .real(
            "last (ns)",
            clock -> of.apply(clock).mapToDouble(Signoff.ClockNet::lateNs).max().orElse(Double.NaN))
        .table();
  }

  /** The nets of the clock trees. */
  public static Table clockTree(TimingVerdict verdict) {
    return new TableBuilder<>("Clock trees", verdict.signoff().clockTree())
        .text("clock", Signoff.ClockNet::clock)
        .text("net", Signoff.ClockNet::name)
        .text(
            "made from",
            net -> net.before() < 0 ? "" : verdict.signoff().gates().nets().get(net.before()))
        .text("driver", Signoff.ClockNet::gate)
        .whole("registers", Signoff.ClockNet::registers)
        .real("earliest (ns)", Signoff.ClockNet::earlyNs)
        .real("latest (ns)", Signoff.ClockNet::lateNs)
        .table();
  }

  /** The pins whose paths from an unrelated clock are not timed. */
  public static Table crossings(TimingVerdict verdict) {
    return new TableBuilder<>(
            "Paths between unrelated clocks, which are not timed", verdict.signoff().crossings())
        .text("from clock", Signoff.Crossing::launchClock)
        .text("to clock", Signoff.Crossing::captureClock)
        .text("pin", Signoff.Crossing::pin)
        .table();
  }
}
