package dev.maskbook.flow.pipeline;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.circuit.timing.StageGates;
import dev.maskbook.circuit.timing.TimingGraph;
import dev.maskbook.flow.TimingVerdict;
import dev.maskbook.formats.sdc.SdcReader;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.buffering.DelayGates.Delay;
import dev.maskbook.gates.buffering.DelayGates.Place;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.gates.timing.Directive;
import dev.maskbook.gates.timing.Endpoint;
import dev.maskbook.gates.timing.Signoff;
import dev.maskbook.library.Stage;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.Figure;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Mends the races that no slower clock would: data that comes too soon after an edge gets delay
 * gates, and so does a divided clock that comes before the data of its own edge. A design whose
 * clocks pass gates or registers is mended with estimated wires first, which spares it a layout.
 */
final class HoldRepair {
  static final Limit MOST_PAIRS =
      new Limit("Timing", 1000, "pairs of inverters in one delay for a hold time");

  private static final int ESTIMATED_ROUNDS = 4;
  private static final int LAYOUT_ROUNDS = 6;

  /** A pair of inverters, with their own diffusion, slopes and wires, takes at least so many RC. */
  private static final double RC_PER_PAIR = 5;

  /** The slack to aim for, in pairs, so that the next layout's other wires do not undo it. */
  private static final double AIM = 0.75;

  /** With estimated wires, a check with less slack than this, in pairs, is mended as well. */
  private static final double DOUBT = 0.25;

  /** A design of so many gates has wires far longer than the estimate, and is slow to lay out. */
  private static final int MANY_GATES = 2000;

  /**
   * There, a hold check between two clocks also keeps this share of the capturing one's latency in
   * hand: before there is a layout, and for the other wires of the next.
   */
  private static final double ESTIMATED_RESERVE = 0.5;

  private static final double LAYOUT_RESERVE = 0.1;

  private HoldRepair() {}

  /** The pipeline of the same design with the delays that its masks need. */
  static Pipeline of(Pipeline first, Monitor monitor) {
    Pipeline pipeline = first;
    Gates mapped = first.logic().synthesis.get(monitor).gates();
    boolean isLarge = mapped.gates().size() >= MANY_GATES;
    boolean hasDerivedClocks =
        mapped.flipFlops().stream()
            .anyMatch(
                gate ->
                    !gate.type().isTriState()
                        && gate.inputs().get(gate.type().clockPin()) >= mapped.inputs());
    for (int round = 0; hasDerivedClocks && round < ESTIMATED_ROUNDS; round++) {
      monitor.progress("Repairing hold times", 0);
      Circuit circuit = pipeline.unsized.get(monitor);
      Parasitics wires = Parasitics.estimate(circuit, first.technology.requireElectrical());
      List<Delay> more =
          delays(
              verdict(pipeline, pipeline.estimated.get(monitor), wires, monitor),
              pairNs(first),
              DOUBT,
              isLarge ? ESTIMATED_RESERVE : 0);
      if (more.isEmpty()) {
        break;
      }
      pipeline = pipeline.delayed(more);
      // Later data makes no new race, and the reserve covers what another estimate could find.
      if (isLarge && more.stream().noneMatch(delay -> delay.place() == Place.CLOCK)) {
        break;
      }
    }
    for (int round = 0; ; round++) {
      TimingVerdict verdict = pipeline.drawn.get(monitor).verdict.get(monitor);
      if (delays(verdict, pairNs(first), 0, 0).isEmpty()) {
        return pipeline;
      }
      if (round == LAYOUT_ROUNDS) {
        Endpoint worst =
            verdict.endpoints().stream().filter(Endpoint::isRace).findFirst().orElseThrow();
        throw new InputException(
            "The masks of "
                + first.name
                + " would not work at any clock rate, and delay gates did not mend that. "
                + TimingVerdict.describe(worst));
      }
      pipeline =
          pipeline.delayed(delays(verdict, pairNs(first), DOUBT, isLarge ? LAYOUT_RESERVE : 0));
    }
  }

  /** The sign-off of a circuit, with its clocks as they are drawn, whatever the constraints say. */
  static TimingVerdict verdict(
      Pipeline pipeline, TimingGraph graph, Parasitics wires, Monitor monitor) {
    Conditions conditions = pipeline.settings.conditions();
    StageGates stages =
        new StageGates(
            conditions.model() == Conditions.Model.DISTRIBUTED
                ? graph
                : TimingGraph.of(
                    graph.circuit(),
                    pipeline.technology,
                    wires,
                    conditions.withModel(Conditions.Model.DISTRIBUTED),
                    monitor),
            wires,
            monitor);
    SdcReader.Result read =
        SdcReader.resolve(
            conditions.constraints().scaled(1, 1e-3, 1e-3), stages.gates(), pipeline.library);
    Constraints clocked =
        Signoff.withFoundClocks(stages.gates(), read.constraints(), TimingVerdict.NO_PERIOD_NS)
            .plus(List.of(new Directive.Propagated()));
    List<Diagnostic> notes = new ArrayList<>(read.warnings());
    for (Directive.Clock clock : clocked.all(Directive.Clock.class)) {
      if (!conditions.constraints().all(Directive.Script.class).isEmpty()
          && clock.periodNs() == TimingVerdict.NO_PERIOD_NS) {
        notes.add(
            new Diagnostic(
                "The constraints create no clock on '"
                    + clock.name()
                    + "', so only its hold times are checked.",
                null));
      }
    }
    Constraints timed =
        stages
            .surrounded(clocked)
            .plus(
                List.of(
                    new Directive.SimulationOrder(),
                    new Directive.Margin(Directive.Margin.Kind.WIRE_SKEW, stages.clockWireNs())));
    return new TimingVerdict(
        Signoff.of(stages.gates(), timed, stages.corner(), monitor), clocked, notes);
  }

  private static List<Delay> delays(
      TimingVerdict verdict, double pairNs, double least, double reserve) {
    Gates gates = verdict.signoff().gates();
    Map<List<String>, Delay> delays = new LinkedHashMap<>();
    for (Endpoint end : verdict.endpoints()) {
      boolean isBetweenClocks = end.isEarly() && !end.launchClock().equals(end.captureClock());
      double slackNs =
          end.slackNs() - (isBetweenClocks ? reserve * Math.max(0, end.requiredNs()) : 0);
      if (!end.isRace() || (least == 0 ? end.isMet() : slackNs >= least * pairNs)) {
        continue;
      }
      int pairs = (int) Math.ceil(AIM - slackNs / pairNs);
      MOST_PAIRS.check(pairs, null);
      String net = gates.nets().get(end.net()).text();
      Optional<Delay> delay;
      if (!end.isEarly()) {
        delay =
            source(verdict.signoff(), end.captureClock())
                .map(source -> new Delay(Place.CLOCK, source, "", pairs));
      } else if (end.site() == Endpoint.Site.OUTPUT) {
        delay = Optional.of(new Delay(Place.OUTPUT, net, "", pairs));
      } else {
        Gates.Gate gate = gates.gates().get(end.gate());
        delay =
            Optional.of(
                new Delay(
                    Place.GATE,
                    net,
                    gate.type().isStorage() ? gate.name() : gate.path().parent().name(),
                    pairs));
      }
      delay.ifPresent(
          one -> delays.putIfAbsent(List.of(one.place().name(), one.net(), one.gate()), one));
    }
    return List.copyOf(delays.values());
  }

  private static Optional<String> source(Signoff signoff, String clock) {
    return signoff.clockTree().stream()
        .filter(net -> net.clock().equals(clock))
        .map(Signoff.ClockNet::name)
        .findFirst();
  }

  private static double pairNs(Pipeline pipeline) {
    Electrical electrical = pipeline.technology.requireElectrical();
    Stage stage = pipeline.library.inverter().orElseThrow().stages().get(0);
    double nUm = stage.pullDown().devices().get(0).widthNm() / 1000.0;
    double pUm = stage.pullUp().devices().get(0).widthNm() / 1000.0;
    double kohm =
        (electrical.get(Figure.N_KOHM_UM) / nUm + electrical.get(Figure.P_KOHM_UM) / pUm) / 2;
    return RC_PER_PAIR * kohm * electrical.get(Figure.GATE_FF_UM) * (nUm + pUm) / 1000;
  }
}
