package dev.maskbook.gates.timing;

import static dev.maskbook.gates.timing.PinGraph.EARLY;
import static dev.maskbook.gates.timing.PinGraph.FALL;
import static dev.maskbook.gates.timing.PinGraph.LATE;
import static dev.maskbook.gates.timing.PinGraph.NONE;
import static dev.maskbook.gates.timing.PinGraph.RISE;

import dev.maskbook.gates.timing.ClockNetwork.Tick;
import dev.maskbook.gates.timing.Directive.PathRule;
import dev.maskbook.gates.timing.Directive.Point;
import dev.maskbook.gates.timing.Endpoint.Site;
import dev.maskbook.library.Pin;
import dev.maskbook.library.Pin.Check.Kind;
import dev.maskbook.library.TruthTable;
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

  /**
   * An edge of a clock that takes a pin's value.
   *
   * @param clockPin where the edge comes; -1 outside an output
   * @param marginNs what the pin needs, for each of its edges
   * @param opening for the set-up time of a latch, the edge that opens it
   */
  private record Capture(Kind kind, Site site, int pin, int clockPin, Tick tick, double[] marginNs, @Nullable Tick opening) {
    int mode() {
      return kind.isLate() ? LATE : EARLY;
    }
  }

  /** An endpoint, and what finds its path again. */
  record Verdict(Endpoint endpoint, int entry, int edge, Tick capture) {}

  /** When an edge of an entry is due at a pin. */
  record Deadline(int pin, int entry, int mode, int edge, double time) {}

  /** The worst for each pin and kind of check. */
  final Map<Integer, Verdict> verdicts = new LinkedHashMap<>();

  final List<Deadline> deadlines = new ArrayList<>();
  final Set<Signoff.Crossing> crossings = new LinkedHashSet<>();

  private final PinGraph graph;
  private final ArcDelays delays;
  private final ClockNetwork clocks;
  private final ClockRelations relations;
  private final PathArrivals arrivals;
  private final List<Capture> captures = new ArrayList<>();
  private boolean borrowsMore;
  private boolean borrowsAll;

  TimingChecks(PinGraph graph, ArcDelays delays, ClockNetwork clocks, PathArrivals arrivals, Constraints constraints, Monitor monitor) {
    this.graph = graph;
    this.delays = delays;
    this.clocks = clocks;
    this.arrivals = arrivals;
    relations = clocks.relations;
    graph.registers().forEach(this::addRegister);
    addClockGates();
    constraints.all(Directive.PortDelay.class).stream().filter(delay -> !delay.isInput()).forEach(this::addOutput);
    List<Capture> latches = captures.stream().filter(capture -> capture.opening() != null).toList();
    for (int round = 0; round <= MOST_BORROWING_ROUNDS + latches.size(); round++) {
      monitor.checkpoint();
      borrowsMore = false;
      borrowsAll = round >= MOST_BORROWING_ROUNDS;
      latches.forEach(this::judge);
      verdicts.clear();
      deadlines.clear();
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

  private void addRegister(int gate) {
    int clockPin = graph.clockPin(gate);
    boolean isLatch = graph.isLatch(gate);
    List<Tick> ticks = clocks.at(graph.pinNet[clockPin]);
    for (Tick tick : ticks) {
      if ((tick.edge() == graph.activeEdge(gate)) == isLatch) {
        continue;
      }
      Tick opening = isLatch ? opposite(tick) : null;
      for (int pin = graph.firstPin[gate]; pin < graph.firstPin[gate + 1]; pin++) {
        boolean isData = graph.types[gate].samples(graph.input(pin));
        for (Kind kind : pin == clockPin ? List.<Kind>of() : isData ? List.of(Kind.SETUP, Kind.HOLD) : List.of(Kind.RECOVERY, Kind.REMOVAL)) {
          double[] margins = {margin(kind, pin, RISE, tick), margin(kind, pin, FALL, tick)};
          captures.add(new Capture(kind, isLatch ? Site.LATCH : Site.FLIP_FLOP, pin, clockPin, tick, margins, kind == Kind.SETUP ? opening : null));
        }
      }
    }
  }

  /** The other edge of the same clock on the same net. */
  private @Nullable Tick opposite(Tick tick) {
    return clocks.at(tick.net()).stream()
        .filter(other -> other.clock() == tick.clock() && other.clockEdge() != tick.clockEdge() && other.edge() != tick.edge())
        .findFirst()
        .orElse(null);
  }

  /** NaN for an edge that is not checked. A cell that states nothing needs no time. */
  private double margin(Kind kind, int pin, int edge, Tick tick) {
    int gate = graph.pinGate[pin];
    int mode = kind.isLate() ? LATE : EARLY;
    Pin figures = graph.figures(pin);
    if (figures.checks().stream().noneMatch(check -> check.kind() == kind)) {
      long forces = graph.storage(gate).set() | graph.storage(gate).clear();
      boolean releases =
          TruthTable.dependsOn(forces, graph.input(pin)) && Pin.Sense.of(forces, graph.input(pin)).causes(edge == RISE, false);
      return kind == Kind.SETUP || kind == Kind.HOLD || releases ? 0 : Double.NaN;
    }
    double margin =
        figures.margin(kind, edge == RISE, delays.pinTransition(pin, mode, edge), delays.pinTransition(graph.clockPin(gate), LATE - mode, tick.edge()));
    return margin > Pin.Arc.ABSENT ? margin : Double.NaN;
  }

  /** A signal that gates a clock may change only while the clock's own level holds the gate. */
  private void addClockGates() {
    BitSet clocking = new BitSet();
    graph.registers().forEach(gate -> clocking.set(graph.rank[graph.pinNet[graph.clockPin(gate)]]));
    for (int rank = clocking.length() - 1; rank >= 0; rank = clocking.previousSetBit(rank - 1)) {
      int net = graph.order[rank];
      int gate = graph.driver[net];
      if (graph.isStart(net)) {
        continue;
      }
      for (int pin = graph.firstPin[gate]; pin < graph.firstPin[gate + 1]; pin++) {
        if (graph.passes(pin) && !clocks.at(graph.pinNet[pin]).isEmpty()) {
          clocking.set(graph.rank[graph.pinNet[pin]]);
          addClockGate(gate, pin);
        }
      }
    }
  }

  private void addClockGate(int gate, int clockPin) {
    for (int pin = graph.firstPin[gate]; pin < graph.firstPin[gate + 1] && graph.hasFunction(gate); pin++) {
      boolean whileLow = TruthTable.dependsOn(TruthTable.cofactor(graph.function(gate), graph.input(clockPin), false), graph.input(pin));
      boolean whileHigh = TruthTable.dependsOn(TruthTable.cofactor(graph.function(gate), graph.input(clockPin), true), graph.input(pin));
      if (whileLow != whileHigh && clocks.at(graph.pinNet[pin]).isEmpty()) {
        for (Tick tick : clocks.at(graph.pinNet[clockPin])) {
          Kind kind = (tick.edge() == RISE) == whileHigh ? Kind.SETUP : Kind.HOLD;
          captures.add(new Capture(kind, Site.CLOCK_GATE, pin, clockPin, tick, new double[2], null));
        }
      }
    }
  }

  private void addOutput(Directive.PortDelay delay) {
    double margin = delay.isLate() ? delay.ns() : -delay.ns();
    captures.add(
        new Capture(
            delay.isLate() ? Kind.SETUP : Kind.HOLD,
            Site.OUTPUT,
            graph.portPin(graph.net(new Point(Point.Kind.PORT, delay.port()))),
            NONE,
            clocks.outside(relations.number(delay.clock()), delay.clockRises() ? RISE : FALL),
            new double[] {margin, margin},
            null));
  }

  private void judge(Capture capture) {
    int net = graph.pinNet[capture.pin()];
    int clock = capture.tick().clock();
    for (int entry = arrivals.first(net); entry < arrivals.end(net); entry++) {
      PathTags.Tag tag = arrivals.tags.get(arrivals.tags.at(capture.pin(), arrivals.tag(entry)));
      PathRule rule = arrivals.tags.rule(tag, capture.pin(), clock, any -> any.isLate() == capture.kind().isLate());
      if (relations.between(tag.clock(), clock).isRelated() && (rule == null || rule.kind() != PathRule.Kind.FALSE_PATH)) {
        double apartNs = edgesApart(capture, tag, rule);
        judge(capture, tag, entry, RISE, apartNs);
        judge(capture, tag, entry, FALL, apartNs);
      } else if (tag.clock() != clock && !tag.fromPort() && capture.site() != Site.OUTPUT) {
        crossings.add(new Signoff.Crossing(relations.name(tag.clock()), relations.name(clock), graph.pinName(capture.pin())));
      }
    }
  }

  /** From the launching edge to the one that it is checked against. */
  private double edgesApart(Capture capture, PathTags.Tag tag, @Nullable PathRule rule) {
    Tick tick = capture.tick();
    if (rule != null && rule.kind() == PathRule.Kind.DELAY) {
      return rule.value() + (capture.opening() == null ? 0 : relations.pulseNs(tick.clock(), 1 - tick.clockEdge()));
    }
    double nextNs = relations.nextNs(tag.clock(), tag.clockEdge(), tick.clock(), tick.clockEdge());
    if (capture.kind().isLate()) {
      return nextNs + cyclesNs(rule, 1, tag, tick);
    }
    PathRule setup =
        arrivals.tags.rule(tag, capture.pin(), tick.clock(), any -> any.isLate() && any.kind().compareTo(PathRule.Kind.CAPTURE_CYCLES) >= 0);
    double lastNs =
        capture.site() == Site.CLOCK_GATE
            ? relations.nextNs(tag.clock(), tag.clockEdge(), tick.clock(), 1 - tick.clockEdge()) - relations.pulseNs(tick.clock(), tick.clockEdge())
            : nextNs - relations.between(tag.clock(), tick.clock()).stepNs();
    return lastNs + cyclesNs(setup, 1, tag, tick) - cyclesNs(rule, 0, tag, tick);
  }

  private double cyclesNs(@Nullable PathRule rule, int usual, PathTags.Tag tag, Tick capture) {
    return rule == null
        ? 0
        : (rule.value() - usual) * relations.periodNs(rule.kind() == PathRule.Kind.LAUNCH_CYCLES ? tag.clock() : capture.clock());
  }

  private void judge(Capture capture, PathTags.Tag tag, int entry, int edge, double apartNs) {
    int pin = capture.pin();
    int mode = capture.mode();
    int sign = PathArrivals.sign(mode);
    double arrival = arrivals.time(entry, mode, edge) + arrivals.wire(pin, mode, edge);
    if (Double.isNaN(arrival + capture.marginNs()[edge])) {
      return;
    }
    ClockRelations.Relation relation = relations.between(tag.clock(), capture.tick().clock());
    double uncertainty = mode == LATE ? relation.setupUncertaintyNs() : relation.holdUncertaintyNs();
    double required = apartNs + clockTime(capture, capture.tick()) - sign * (uncertainty + capture.marginNs()[edge]);
    Tick opening = capture.opening();
    if (!tag.fromPort() && (opening != null || sign * (required - arrival) < worstSlack(pin, capture.kind()))) {
      required += sign * credit(capture, capture.tick(), entry, edge);
    }
    double borrowed = 0;
    if (opening != null) {
      double opensNs = apartNs - relations.pulseNs(opening.clock(), opening.clockEdge());
      double opens = opensNs + clockTime(capture, opening) - uncertainty + credit(capture, opening, entry, edge);
      double taken = Math.min(arrival, required);
      borrowed = Math.max(0, taken - opens);
      if (borrowed > 0) {
        passOn(capture, opening, edge, taken - opensNs, required - opensNs);
      }
      required = Math.min(required, Math.max(opens, arrival));
    }
    deadlines.add(new Deadline(pin, entry, mode, edge, required));
    if (sign * (required - arrival) < worstSlack(pin, capture.kind())
        || (borrowed > 0 && required >= arrival && worstSlack(pin, capture.kind()) == 0 && borrowed > mostBorrowed(pin))) {
      Endpoint endpoint = endpoint(capture, tag.clock(), tag.fromPort(), apartNs, arrival, required, borrowed);
      verdicts.put(key(pin, capture.kind()), new Verdict(endpoint, entry, edge, capture.tick()));
    }
  }

  private double clockTime(Capture capture, Tick tick) {
    int mode = LATE - capture.mode();
    return capture.clockPin() == NONE ? tick.time(mode) : clocks.timeAt(capture.clockPin(), tick, mode);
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
    int tag = arrivals.tags.start(opening.clock(), opening.clockEdge(), net, false);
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
        Tick end = opposite(start);
        double transition = delays.pinTransition(pin, LATE, start.edge());
        double least = graph.figures(pin).margin(Kind.PULSE_WIDTH, start.edge() == RISE, transition, transition);
        if (end != null && least > Pin.Arc.ABSENT) {
          double apartNs = relations.pulseNs(start.clock(), start.clockEdge());
          double width = apartNs + clocks.timeAt(pin, end, EARLY) - clocks.timeAt(pin, start, LATE) + ClockNetwork.credit(start, end);
          if (width - least < worstSlack(pin, Kind.PULSE_WIDTH)) {
            Capture pulse = new Capture(Kind.PULSE_WIDTH, graph.isLatch(gate) ? Site.LATCH : Site.FLIP_FLOP, pin, pin, end, new double[2], null);
            verdicts.put(key(pin, Kind.PULSE_WIDTH), new Verdict(endpoint(pulse, start.clock(), false, apartNs, width, least, 0), -1, start.edge(), end));
          }
        }
      }
    }
  }

  private Endpoint endpoint(Capture capture, int launch, boolean fromPort, double apartNs, double arrival, double required, double borrowed) {
    int pin = capture.pin();
    return new Endpoint(
        capture.kind(), capture.site(), graph.pinName(pin), graph.pinGate[pin],
        graph.pinGate[pin] == NONE ? 0 : graph.input(pin), graph.pinNet[pin],
        relations.name(launch), relations.name(capture.tick().clock()), fromPort, apartNs, arrival, required, borrowed);
  }

  private double worstSlack(int pin, Kind kind) {
    Verdict verdict = verdicts.get(key(pin, kind));
    return verdict == null ? Double.POSITIVE_INFINITY : verdict.endpoint().slackNs();
  }

  private double mostBorrowed(int pin) {
    Verdict verdict = verdicts.get(key(pin, Kind.SETUP));
    return verdict == null ? 0 : verdict.endpoint().borrowedNs();
  }

  static int key(int pin, Kind kind) {
    return pin * Kind.values().length + kind.ordinal();
  }
}
