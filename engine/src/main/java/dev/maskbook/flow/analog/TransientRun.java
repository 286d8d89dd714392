package dev.maskbook.flow.analog;

import static dev.maskbook.flow.analog.AnalogResult.rounded;
import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.simulation.Curve;
import dev.maskbook.circuit.simulation.State;
import dev.maskbook.flow.InputSchedule;
import dev.maskbook.flow.analog.AnalogResult.Graph;
import dev.maskbook.flow.analog.AnalogResult.Lane;
import dev.maskbook.flow.analog.AnalogResult.Scale;
import dev.maskbook.flow.analog.AnalogResult.Series;
import dev.maskbook.formats.spice.DeckWriter;
import dev.maskbook.formats.spice.Ngspice;
import dev.maskbook.run.Figures;
import dev.maskbook.simulation.Simulator;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Runs a circuit in time with the values of a {@link dev.maskbook.flow.Simulation}, and measures
 * its delays, transition times and energy, and its period if it oscillates.
 */
public final class TransientRun {
  private static final Limit STEPS = new Limit("Analog simulation", 2_000, "steps of a run");

  /** A longer truth table gives way to random steps. */
  private static final int MOST_ROWS = 32;

  private static final int RANDOM_STEPS = 16;
  private static final int MOST_LANES = 6;

  /** How often a step that proves too short is made longer. */
  private static final int RETRIES = 4;

  private final AnalogCircuit subject;
  private final InputSchedule schedule;
  private final Timeline timeline;
  private final Map<String, List<Integer>> outputs;
  private final Map<Integer, Curve> waveforms = new LinkedHashMap<>();
  private final Curve supplyMa;
  private final Map<Integer, Curve> driversMa = new TreeMap<>();

  /** A source begins to move this long before it passes half the supply. */
  private final double leadNs;

  private final List<Response> responses = new ArrayList<>();

  private TransientRun(
      AnalogCircuit subject,
      InputSchedule schedule,
      Simulator model,
      AnalogOptions options,
      double stepNs) {
    this.subject = subject;
    this.schedule = schedule;
    timeline = new Timeline(schedule, stepNs);
    leadNs = options.rampNs() / 2;
    Map<Integer, String> sources = new TreeMap<>();
    model.forget();
    timeline.first.forEach(
        (port, high) -> {
          model.set(port, State.of(high));
          double lateNs = subject.conditions.arrivalNs(subject.circuit.ports().get(port));
          List<Double> times =
              requireNonNull(timeline.changesNs.get(port)).stream().map(t -> t + lateNs).toList();
          sources.put(port, "pwl(" + subject.toggling(high, times, options.rampNs()) + ")");
        });
    model.settle();
    model.clear();
    ChannelGroups groups = new ChannelGroups(subject.circuit, sources.keySet());
    outputs = outputs(subject, schedule, options);
    if (outputs.isEmpty() && schedule.watched().isEmpty()) {
      groups.feedback.stream()
          .limit(1)
          .forEach(net -> outputs.put(subject.name(net), List.of(net)));
    }
    List<Integer> saved =
        Stream.of(schedule.inputs(), outputs, schedule.watched())
            .flatMap(buses -> nets(buses).stream())
            .toList();
    Ngspice.Result run;
    try (Ngspice ngspice =
        subject.start(sources, saved, subject.startingLevels(".ic", groups, model))) {
      run = ngspice.analyse(subject.transientCommand(timeline.endNs), timeline.endNs * 1e-9);
    }
    saved.forEach(net -> waveforms.put(net, subject.waveform(run, net)));
    supplyMa = supplyCurrent(run).map(seconds -> seconds * 1e9, amperes -> amperes * 1e3);
    for (int port : sources.keySet()) {
      Curve taken = requireNonNull(run.curves().get(subject.current(port)));
      driversMa.put(port, taken.map(seconds -> seconds * 1e9, amperes -> -amperes * 1e3));
    }
    for (double endNs : timeline.deadlinesNs) {
      subject.monitor.checkpoint();
      for (int net : measured()) {
        responses.add(response(net, endNs));
      }
    }
  }

  /** Simulates with values such as {@code "a=3,5 b=0..1"}, which may be empty. */
  public static AnalogResult of(AnalogCircuit subject, String values, AnalogOptions options) {
    Simulator model = subject.switches(values);
    InputSchedule schedule = subject.schedule(model, values, options.simulation());
    if (schedule.isTable() && schedule.steps() > MOST_ROWS) {
      schedule = subject.schedule(model, values, options.simulation().withCycles(RANDOM_STEPS));
    }
    STEPS.check(schedule.steps(), null);
    int halves = schedule.clocks().isEmpty() ? 1 : 2;
    double leastNs = halves * 2 * options.rampNs();
    if (options.stepNs() > 0) {
      if (options.stepNs() < leastNs) {
        throw new InputException("A clock's --step must be at least four times its --ramp.");
      }
      return new TransientRun(subject, schedule, model, options, options.stepNs()).result();
    }
    double latestNs =
        subject.conditions.arrivalsNs().values().stream().reduce(0.0, Math::max) + options.rampNs();
    double settlingNs = subject.settlingNs(new Timeline(schedule, 1).first.keySet()) + latestNs;
    double stepNs = Math.max(leastNs, halves * settlingNs);
    for (int retry = 0; ; retry++) {
      stepNs = roundUp(stepNs);
      TransientRun run = new TransientRun(subject, schedule, model, options, stepNs);
      if (retry == RETRIES || run.responses.stream().allMatch(Response::isConclusive)) {
        return run.result();
      }
      stepNs *= 2;
    }
  }

  /** The next of 1, 2, 5, 10 and so on. */
  static double roundUp(double ns) {
    double decade = Math.pow(10, Math.floor(Math.log10(ns)));
    return rounded(
        DoubleStream.of(1, 2, 5)
            .map(n -> n * decade)
            .filter(n -> n >= ns)
            .min()
            .orElse(10 * decade));
  }

  static List<Integer> nets(Map<String, List<Integer>> buses) {
    return buses.values().stream().flatMap(List::stream).toList();
  }

  /** The outputs that the user named, or else all. */
  static Map<String, List<Integer>> outputs(
      AnalogCircuit subject, InputSchedule schedule, AnalogOptions options) {
    Map<String, List<Integer>> named = new LinkedHashMap<>();
    for (String name : options.simulation().outputs()) {
      List<Integer> bus = schedule.outputs().get(name);
      named.put(name, bus != null ? bus : List.of(subject.port(name)));
    }
    return named.isEmpty() ? new LinkedHashMap<>(schedule.outputs()) : named;
  }

  /** What the supply gives, in amperes. */
  static Curve supplyCurrent(Ngspice.Result run) {
    return requireNonNull(run.curves().get(AnalogCircuit.SUPPLY_CURRENT)).map(at -> at, i -> -i);
  }

  /** The nets that the headline figures are of. */
  private List<Integer> measured() {
    return nets(outputs.isEmpty() ? schedule.watched() : outputs);
  }

  private Response response(int net, double endNs) {
    double startNs = Math.max(0, timeline.before(endNs) - leadNs);
    Curve stretch = requireNonNull(waveforms.get(net)).between(startNs, endNs - leadNs);
    return new Response(net, stretch, subject.supplyV);
  }

  private AnalogResult result() {
    List<Figures> rows = new ArrayList<>();
    double worstNs = Double.NEGATIVE_INFINITY;
    List<Integer> measured = measured();
    for (double endNs : timeline.deadlinesNs) {
      for (int net :
          Stream.concat(nets(outputs).stream(), nets(schedule.watched()).stream()).toList()) {
        Response response = response(net, endNs);
        Curve.Crossing edge = response.edge().orElse(null);
        Double causeNs = edge == null ? null : timeline.eventsNs.floor(edge.at() + leadNs);
        if (edge == null || response.periodNs().isPresent()) {
          continue;
        }
        if (causeNs != null && causeNs >= timeline.before(endNs)) {
          rows.add(row(response, edge, causeNs));
          boolean counts = measured.contains(net);
          worstNs = counts ? Math.max(worstNs, edge.at() - causeNs) : worstNs;
        }
      }
    }
    Figures figures = new Figures();
    if (Double.isFinite(worstNs)) {
      figures.put("delay_ns", rounded(worstNs));
    }
    addEnergy(figures);
    figures.put("step_ns", timeline.stepNs);
    String title = "Waveforms of " + subject;
    Graph graph = new Graph(title, "time (ns)", Scale.LINEAR, lanes());
    return new AnalogResult(title, figures, rows, List.of(graph), notes());
  }

  private Figures row(Response response, Curve.Crossing edge, double causeNs) {
    Figures row =
        new Figures()
            .with("net", subject.name(response.net()))
            .with("edge", edge.rising() ? "rise" : "fall")
            .with("cause_ns", rounded(causeNs))
            .with("delay_ns", rounded(edge.at() - causeNs));
    response.transitionNs().ifPresent(ns -> row.put("transition_ns", rounded(ns)));
    return row.with("final_v", Math.round(response.stretch().last() * 1000) / 1000.0);
  }

  /**
   * The energy of the supply and the drivers for each step, or for each period of an oscillator.
   */
  private void addEnergy(Figures figures) {
    Optional<Response> ringing =
        responses.stream().filter(response -> response.periodNs().isPresent()).findFirst();
    double lengthNs = timeline.measuredSteps * timeline.stepNs;
    double endNs = timeline.endNs - leadNs;
    int count = timeline.measuredSteps;
    if (ringing.isPresent()) {
      lengthNs = ringing.get().periodNs().orElseThrow();
      endNs = ringing.get().endNs();
      count = 1;
      figures.put("period_ns", rounded(lengthNs));
    }
    double pc = supplyMa.between(endNs - lengthNs, endNs).integral();
    for (int port : driversMa.keySet()) {
      pc += driverPc(port, endNs - lengthNs, endNs);
    }
    double pj = subject.supplyV * pc;
    figures.with("energy_pj", rounded(pj / count)).with("power_uw", rounded(1000 * pj / lengthNs));
  }

  /** A driver's charge counts while it is high, as if it came from the supply through a switch. */
  private double driverPc(int port, double startNs, double endNs) {
    double shiftNs = subject.conditions.arrivalNs(subject.circuit.ports().get(port)) - leadNs;
    List<Double> changesNs = requireNonNull(timeline.changesNs.get(port));
    boolean isHigh = requireNonNull(timeline.first.get(port));
    double pc = 0;
    double fromNs = startNs;
    for (int change = 0; change <= changesNs.size(); change++, isHigh = !isHigh) {
      double toNs =
          change < changesNs.size() ? Math.min(endNs, changesNs.get(change) + shiftNs) : endNs;
      if (toNs > fromNs) {
        pc += isHigh ? requireNonNull(driversMa.get(port)).between(fromNs, toNs).integral() : 0;
        fromNs = toNs;
      }
    }
    return pc;
  }

  private List<Lane> lanes() {
    List<Map<String, List<Integer>>> roles =
        List.of(schedule.inputs(), outputs, schedule.watched());
    Map<String, List<Integer>> lanes = new LinkedHashMap<>();
    roles.forEach(lanes::putAll);
    if (lanes.size() > MOST_LANES) {
      lanes.clear();
      lanes.put("inputs", nets(roles.get(0)));
      lanes.put("outputs", nets(roles.get(1)));
      lanes.put("watched", nets(roles.get(2)));
      lanes.values().removeIf(List::isEmpty);
    }
    List<Lane> drawn = new ArrayList<>();
    lanes.forEach(
        (name, nets) ->
            drawn.add(
                new Lane(
                    name + " (V)",
                    nets.stream()
                        .map(
                            net -> Series.of(subject.name(net), requireNonNull(waveforms.get(net))))
                        .toList())));
    drawn.add(new Lane("supply (mA)", List.of(Series.of("supply", supplyMa))));
    return drawn;
  }

  private List<Diagnostic> notes() {
    List<String> notes = new ArrayList<>(schedule.notes());
    responses.stream()
        .filter(response -> !response.isConclusive())
        .findFirst()
        .ifPresent(
            late ->
                notes.add(
                    "%s is still moving at %s ns, so the figures may be too low. Give a longer --step."
                        .formatted(
                            subject.name(late.net()), DeckWriter.number(late.endNs() + leadNs))));
    responses.stream()
        .filter(Response::restsBetweenLevels)
        .findFirst()
        .ifPresent(
            weak ->
                notes.add(
                    "%s rests at %s V at %s ns, which is far from both supplies."
                        .formatted(
                            subject.name(weak.net()),
                            Math.round(weak.stretch().last() * 100) / 100.0,
                            DeckWriter.number(weak.endNs() + leadNs))));
    return notes.stream().map(Diagnostic::new).toList();
  }
}
