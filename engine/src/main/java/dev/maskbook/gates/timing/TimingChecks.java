package dev.maskbook.gates.timing;

import static dev.maskbook.gates.timing.PinGraph.EARLY;
import static dev.maskbook.gates.timing.PinGraph.FALL;
import static dev.maskbook.gates.timing.PinGraph.LATE;
import static dev.maskbook.gates.timing.PinGraph.NONE;
import static dev.maskbook.gates.timing.PinGraph.RISE;

import dev.maskbook.gates.timing.Captures.Capture;
import dev.maskbook.gates.timing.ClockNetwork.Tick;
import dev.maskbook.gates.timing.Directive.PathRule;
import dev.maskbook.gates.timing.Directive.Point;
import dev.maskbook.gates.timing.Endpoint.Site;
import dev.maskbook.library.Pin;
import dev.maskbook.library.Pin.Check.Kind;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Judges every arrival at a register, a clock gate or an output against the edge that takes it. */
final class TimingChecks {
  /** Latches that still borrow more after so many rounds are in a loop that is too slow. */
  private static final int MOST_BORROWING_ROUNDS = 100;

  /** One check of one pin. */
  record Key(int pin, Kind kind) {}

  /** An endpoint, and what finds its path again. */
  record Verdict(Endpoint endpoint, int entry, int edge, Tick capture) {}

  /** When an edge of an entry is due at a pin. */
  record Deadline(int pin, int entry, int mode, int edge, double time) {}

  /**
   * The deadline of a path from an input, counted from the capturing edge and without borrowing.
   */
  record InputDeadline(Kind kind, int rootEdge, Deadline deadline) {}

  /** A launching edge, and the edge of a divided clock that it causes. */
  private record SameEdge(int launch, int launchEdge, int capture, int captureEdge) {}

  /** The pins that take the new value of such an edge, as they do in a simulator. */
  private final Map<SameEdge, BitSet> sameEdge = new LinkedHashMap<>();

  /** The inputs of clock gates whose hold check another timer would put at the wrong edge. */
  private final BitSet trustedGates = new BitSet();

  final List<InputDeadline> inputDeadlines = new ArrayList<>();

  /** The worst for each pin and kind of check. */
  final Map<Key, Verdict> verdicts = new LinkedHashMap<>();

  final List<Deadline> deadlines = new ArrayList<>();
  final Set<Signoff.Crossing> crossings = new LinkedHashSet<>();

  private final PinGraph graph;
  private final ArcDelays delays;
  private final ClockNetwork clocks;
  private final ClockRelations relations;
  private final PathArrivals arrivals;
  private final boolean followsSimulation;

  /** The clocks that latches make. They change with the latches' data, and not at an edge. */
  private final BitSet fromLatches = new BitSet();

  private boolean borrowsMore;
  private boolean borrowsAll;

  TimingChecks(
      PinGraph graph,
      ArcDelays delays,
      ClockNetwork clocks,
      PathArrivals arrivals,
      Constraints constraints,
      Monitor monitor) {
    this.graph = graph;
    this.delays = delays;
    this.clocks = clocks;
    this.arrivals = arrivals;
    relations = clocks.relations;
    followsSimulation = !constraints.all(Directive.SimulationOrder.class).isEmpty();
    for (int clock = 0; clock < relations.clocks.size(); clock++) {
      fromLatches.set(
          clock,
          relations.clocks.get(clock).sources().stream()
              .map(source -> graph.driver[graph.net(source)])
              .anyMatch(gate -> gate != NONE && graph.isLatch(gate)));
    }
    List<Capture> captures = new Captures(graph, delays, clocks, constraints).all;
    List<Capture> latches = captures.stream().filter(capture -> capture.opening() != null).toList();
    for (int round = 0; round <= MOST_BORROWING_ROUNDS + latches.size(); round++) {
      monitor.checkpoint();
      borrowsMore = false;
      borrowsAll = round >= MOST_BORROWING_ROUNDS;
      latches.forEach(this::judge);
      verdicts.clear();
      deadlines.clear();
      inputDeadlines.clear();
      if (!borrowsMore) {
        break;
      }
      arrivals.propagate();
    }
    for (Capture capture : captures) {
      monitor.checkpoint();
      judge(capture);
    }
    graph.registers().forEach(this::judgePulses);
  }

  /**
   * The order of a simulator as paths of no cycles. Other timers take the waveforms as exact, so
   * this concerns only the edges that coincide there, and they cannot check a trusted gate.
   */
  List<PathRule> portableRules() {
    List<PathRule> rules = new ArrayList<>();
    sameEdge.forEach(
        (edges, pins) -> {
          double apartNs =
              relations.clocks.get(edges.capture).edgeNs(edges.captureEdge + 1)
                  - relations.clocks.get(edges.launch).edgeNs(edges.launchEdge + 1);
          double launchNs = relations.periodNs(edges.launch);
          double captureNs = relations.periodNs(edges.capture);
          List<Point> from =
              graph
                  .registers()
                  .filter(gate -> launches(gate, edges))
                  .mapToObj(gate -> graph.point(graph.clockPin(gate)))
                  .toList();
          List<Point> ends = pins.stream().mapToObj(graph::point).toList();
          boolean isShared = pins.stream().anyMatch(this::hasSeveralClocks);
          if (!from.isEmpty()
              && Math.abs(Math.IEEEremainder(apartNs, Math.min(launchNs, captureNs)))
                  < ClockRelations.SAME_NS) {
            rules.add(
                new PathRule(
                    launchNs <= captureNs
                        ? PathRule.Kind.LAUNCH_CYCLES
                        : PathRule.Kind.CAPTURE_CYCLES,
                    true,
                    0,
                    from,
                    isShared ? List.of(ends) : List.of(),
                    isShared
                        ? List.of(new Point(Point.Kind.CLOCK, relations.name(edges.capture)))
                        : ends));
          }
        });
    if (!trustedGates.isEmpty()) {
      List<Point> pins = trustedGates.stream().mapToObj(graph::point).toList();
      rules.add(new PathRule(PathRule.Kind.FALSE_PATH, false, 0, List.of(), List.of(), pins));
    }
    return rules;
  }

  private boolean hasSeveralClocks(int pin) {
    int gate = graph.pinGate[pin];
    return graph.isRegister(gate)
        && clocks.at(graph.pinNet[graph.clockPin(gate)]).stream()
                .map(Tick::clock)
                .distinct()
                .count()
            > 1;
  }

  /** A rule cannot tell apart the edges of a register that has several. */
  private boolean launches(int register, SameEdge edges) {
    List<Tick> active =
        clocks.at(graph.pinNet[graph.clockPin(register)]).stream()
            .filter(tick -> tick.edge() == graph.activeEdge(register))
            .toList();
    return active.size() == 1
        && active.get(0).clock() == edges.launch
        && active.get(0).clockEdge() == edges.launchEdge;
  }

  private void judge(Capture capture) {
    int net = graph.pinNet[capture.pin()];
    int clock = capture.tick().clock();
    for (int entry = arrivals.first(net); entry < arrivals.end(net); entry++) {
      PathTags.Tag tag = arrivals.tags.get(arrivals.tags.at(capture.pin(), arrivals.tag(entry)));
      PathRule rule =
          arrivals.tags.rule(
              tag, capture.pin(), clock, any -> any.isLate() == capture.kind().isLate());
      boolean isRelated = relations.between(tag.clock(), clock).isRelated();
      if (isRelated && (rule == null || rule.kind() != PathRule.Kind.FALSE_PATH)) {
        double apartNs = edgesApart(capture, tag, rule);
        judge(capture, tag, entry, RISE, apartNs);
        judge(capture, tag, entry, FALL, apartNs);
      } else if (tag.clock() != clock
          && !(isRelated
              && relations.rootEdge(tag.clock(), RISE) / 2 == relations.rootEdge(clock, RISE) / 2)
          && !tag.fromPort()
          && capture.site() != Site.OUTPUT) {
        crossings.add(
            new Signoff.Crossing(
                relations.name(tag.clock()), relations.name(clock), graph.pinName(capture.pin())));
      }
    }
  }

  /** From the launching edge to the one that it is checked against. */
  private double edgesApart(Capture capture, PathTags.Tag tag, @Nullable PathRule rule) {
    Tick tick = capture.tick();
    if (rule != null && rule.kind() == PathRule.Kind.DELAY) {
      return rule.value()
          + (capture.opening() == null ? 0 : relations.pulseNs(tick.clock(), 1 - tick.clockEdge()));
    }
    double nextNs = relations.nextNs(tag.clock(), tag.clockEdge(), tick.clock(), tick.clockEdge());
    double stepNs = relations.between(tag.clock(), tick.clock()).stepNs();
    if (followsSimulation
        && capture.site() != Site.OUTPUT
        && capture.site() != Site.LATCH
        && !tag.fromPort()
        && !fromLatches.get(tick.clock())
        && tag.generation() < relations.generation(tick.clock())
        && relations.rootEdge(tag.clock(), tag.clockEdge())
            == relations.rootEdge(tick.clock(), tick.clockEdge())
        && nextNs > stepNs - ClockRelations.SAME_NS) {
      nextNs = 0;
      if (tag.generation() == relations.generation(tag.clock())) {
        sameEdge
            .computeIfAbsent(
                new SameEdge(tag.clock(), tag.clockEdge(), tick.clock(), tick.clockEdge()),
                key -> new BitSet())
            .set(capture.pin());
      }
    }
    if (capture.kind().isLate()) {
      return nextNs + cyclesNs(rule, 1, tag, tick);
    }
    PathRule setup =
        arrivals.tags.rule(
            tag,
            capture.pin(),
            tick.clock(),
            any -> any.isLate() && any.kind().compareTo(PathRule.Kind.CAPTURE_CYCLES) >= 0);
    double lastNs = capture.site() == Site.CLOCK_GATE ? shutsNs(capture, tag) : nextNs - stepNs;
    return lastNs + cyclesNs(setup, 1, tag, tick) - cyclesNs(rule, 0, tag, tick);
  }

  /**
   * From a launching edge to the one that shuts a clock's gate. The phase of a divided clock that
   * was only found is unknown, so the design is trusted to launch where the gate shuts.
   */
  private double shutsNs(Capture capture, PathTags.Tag tag) {
    int clock = capture.tick().clock();
    int opening = 1 - capture.tick().clockEdge();
    double stepNs = relations.between(tag.clock(), clock).stepNs();
    Directive.Master master = relations.clocks.get(clock).master();
    if (master != null
        && master.isAssumed()
        && stepNs < relations.periodNs(clock) - ClockRelations.SAME_NS) {
      trustedGates.set(capture.pin());
      stepNs = relations.periodNs(clock);
    }
    return relations.nextNs(tag.clock(), tag.clockEdge(), clock, opening)
        - stepNs
        + relations.pulseNs(clock, opening);
  }

  private double cyclesNs(@Nullable PathRule rule, int usual, PathTags.Tag tag, Tick capture) {
    return rule == null
        ? 0
        : (rule.value() - usual)
            * relations.periodNs(
                rule.kind() == PathRule.Kind.LAUNCH_CYCLES ? tag.clock() : capture.clock());
  }

  private void judge(Capture capture, PathTags.Tag tag, int entry, int edge, double apartNs) {
    int pin = capture.pin();
    int mode = capture.mode();
    int sign = PathArrivals.sign(mode);
    double arrival = arrivals.time(entry, mode, edge) + arrivals.wire(pin, mode, edge);
    if (Double.isNaN(arrival + capture.marginNs(edge))) {
      return;
    }
    ClockRelations.Relation relation = relations.between(tag.clock(), capture.tick().clock());
    double uncertainty =
        mode == LATE ? relation.setupUncertaintyNs() : relation.holdUncertaintyNs();
    double required =
        apartNs
            + clockTime(capture, capture.tick())
            - sign * (uncertainty + capture.marginNs(edge));
    Tick opening = capture.opening();
    if (!tag.fromPort()
        && (opening != null || sign * (required - arrival) < worstSlack(pin, capture.kind()))) {
      required += sign * credit(capture, capture.tick(), entry, edge);
    }
    if (tag.fromPort() && capture.site() != Site.OUTPUT) {
      Tick tick = opening == null ? capture.tick() : opening;
      double time = opening == null ? required - apartNs : clockTime(capture, opening);
      inputDeadlines.add(
          new InputDeadline(
              capture.kind(),
              relations.rootEdge(tick.clock(), tick.clockEdge()),
              new Deadline(pin, entry, mode, edge, time)));
    }
    double borrowed = 0;
    if (opening != null) {
      double opensNs = apartNs - relations.pulseNs(opening.clock(), opening.clockEdge());
      double opens =
          opensNs
              + clockTime(capture, opening)
              - uncertainty
              + credit(capture, opening, entry, edge);
      double taken = Math.min(arrival, required);
      borrowed = Math.max(0, taken - opens);
      if (borrowed > 0) {
        passOn(capture, opening, edge, taken - opensNs, required - opensNs);
      }
      required = Math.min(required, Math.max(opens, arrival));
    }
    deadlines.add(new Deadline(pin, entry, mode, edge, required));
    if (sign * (required - arrival) < worstSlack(pin, capture.kind())
        || (borrowed > 0
            && required >= arrival
            && worstSlack(pin, capture.kind()) == 0
            && borrowed > mostBorrowed(pin))) {
      Endpoint endpoint =
          endpoint(capture, tag.clock(), tag.fromPort(), apartNs, arrival, required, borrowed);
      verdicts.put(
          new Key(pin, capture.kind()), new Verdict(endpoint, entry, edge, capture.tick()));
    }
  }

  private double clockTime(Capture capture, Tick tick) {
    int mode = LATE - capture.mode();
    return capture.clockPin() == NONE
        ? tick.time(mode)
        : clocks.timeAt(capture.clockPin(), tick, mode);
  }

  private double credit(Capture capture, Tick tick, int entry, int edge) {
    if (tick.late() - tick.early() < 1e-9) {
      return 0;
    }
    int mode = capture.mode();
    return PathArrivals.sign(mode) * arrivals.time(entry, mode, edge)
        - arrivals.worst(graph.pinNet[capture.pin()], entry, mode, edge, tick).boundNs();
  }

  /** Data that comes while a latch is open goes straight on, as a path of the opening edge. */
  private void passOn(Capture capture, Tick opening, int edge, double timeNs, double latestNs) {
    int net = graph.output(graph.pinGate[capture.pin()]);
    int tag =
        arrivals.tags.start(opening.clock(), opening.clockEdge(), net, PathTags.Start.REGISTER);
    for (int out = RISE; out <= FALL; out++) {
      double delay = arrivals.arc(capture.pin(), LATE, edge, out);
      if (arrivals.launch(net, new PathArrivals.Launch(tag, LATE, out, timeNs + delay, null))) {
        borrowsMore = true;
        if (borrowsAll) {
          arrivals.launch(net, new PathArrivals.Launch(tag, LATE, out, latestNs + delay, null));
        }
      }
    }
  }

  private void judgePulses(int gate) {
    for (int pin = graph.firstPin[gate]; pin < graph.firstPin[gate + 1]; pin++) {
      for (Tick start : clocks.at(graph.pinNet[pin])) {
        Tick end = clocks.opposite(start);
        double transition = delays.pinTransition(pin, LATE, start.edge());
        double least =
            graph
                .figures(pin)
                .margin(Kind.PULSE_WIDTH, start.edge() == RISE, transition, transition);
        if (end != null && least > Pin.Arc.ABSENT) {
          double apartNs = relations.pulseNs(start.clock(), start.clockEdge());
          double width =
              apartNs
                  + clocks.timeAt(pin, end, EARLY)
                  - clocks.timeAt(pin, start, LATE)
                  + ClockNetwork.credit(start, end);
          if (width - least < worstSlack(pin, Kind.PULSE_WIDTH)) {
            Capture pulse =
                new Capture(
                    Kind.PULSE_WIDTH,
                    graph.isLatch(gate) ? Site.LATCH : Site.FLIP_FLOP,
                    pin,
                    pin,
                    end,
                    0,
                    0,
                    null);
            verdicts.put(
                new Key(pin, Kind.PULSE_WIDTH),
                new Verdict(
                    endpoint(pulse, start.clock(), false, apartNs, width, least, 0),
                    -1,
                    start.edge(),
                    end));
          }
        }
      }
    }
  }

  private Endpoint endpoint(
      Capture capture,
      int launch,
      boolean fromPort,
      double apartNs,
      double arrival,
      double required,
      double borrowed) {
    int pin = capture.pin();
    return new Endpoint(
        capture.kind(),
        capture.site(),
        graph.pinName(pin),
        graph.pinGate[pin],
        graph.pinGate[pin] == NONE ? 0 : graph.input(pin),
        graph.pinNet[pin],
        relations.name(launch),
        relations.name(capture.tick().clock()),
        fromPort,
        apartNs,
        arrival,
        required,
        borrowed);
  }

  private double worstSlack(int pin, Kind kind) {
    Verdict verdict = verdicts.get(new Key(pin, kind));
    return verdict == null ? Double.POSITIVE_INFINITY : verdict.endpoint().slackNs();
  }

  private double mostBorrowed(int pin) {
    Verdict verdict = verdicts.get(new Key(pin, Kind.SETUP));
    return verdict == null ? 0 : verdict.endpoint().borrowedNs();
  }
}
