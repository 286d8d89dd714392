package dev.maskbook.gates.timing;

import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.library.Lookup;
import dev.maskbook.library.Pin;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Figures for timing a netlist that has not been buffered yet. Where a buffer would make a gate
 * much faster into its load, the gate has the delay and the transition that it would have with one.
 */
public final class BufferedFigures implements UnaryOperator<GateType> {
  /** The points of the tables, in an inverter's typical delays and in its input's loads. */
  private static final double[] TRANSITIONS = {0.1, 1, 3, 7, 15};

  private static final double[] LOADS = {0.2, 1, 2, 4, 8, 16, 32, 64, 128, 1000};

  /** A buffer takes area, so it must save this many of an inverter's delays. */
  private static final double LEAST_SAVING = 1;

  /** The strength of the buffer: it is the fastest into so many inverters. */
  private static final double BUFFER_LOAD = 30;

  private final double[] transitions;
  private final double[] loads;
  private final double savingNs;
  private final List<Pin> buffer;
  private final IdentityHashMap<GateType, GateType> known = new IdentityHashMap<>();

  public BufferedFigures(Library library) {
    Pin inverter = library.inverter().orElseThrow().pins().get(0);
    double delayNs = Math.max(inverter.delay(), 1e-6);
    double loadPf = Math.max(inverter.load(), 1e-6);
    transitions = Arrays.stream(TRANSITIONS).map(point -> point * delayNs).toArray();
    loads = Arrays.stream(LOADS).map(point -> point * loadPf).toArray();
    savingNs = LEAST_SAVING * delayNs;
    // A large buffer is itself a heavy load for the small gate before it.
    buffer =
        library.buffer().stream()
            .flatMap(smallest -> library.family(smallest).stream())
            .map(type -> type.pins().get(0))
            .min(
                Comparator.comparingDouble(
                    pin ->
                        pin.arcs().get(0).rise().at(delayNs, BUFFER_LOAD * loadPf)
                            + delayNs * pin.load() / loadPf / 2))
            .stream()
            .toList();
  }

  @Override
  public GateType apply(GateType type) {
    return buffer.isEmpty()
        ? type
        : known.computeIfAbsent(
            type, key -> type.withPins(type.pins().stream().map(this::buffered).toList()));
  }

  private Pin buffered(Pin pin) {
    return new Pin(
        pin.riseLoad(),
        pin.fallLoad(),
        pin.delay(),
        pin.arcs().stream().map(this::buffered).toList(),
        pin.checks(),
        pin.maxTransition());
  }

  private Pin.Arc buffered(Pin.Arc arc) {
    Pin.Arc after = buffer.get(0).arcs().get(0);
    List<Lookup> rise =
        edge(arc.rise(), arc.riseTransition(), after.rise(), after.riseTransition());
    List<Lookup> fall =
        edge(arc.fall(), arc.fallTransition(), after.fall(), after.fallTransition());
    return new Pin.Arc(arc.sense(), rise.get(0), fall.get(0), rise.get(1), fall.get(1));
  }

  /** The delay and the transition of one edge. */
  private List<Lookup> edge(
      Lookup delay, Lookup transition, Lookup bufferDelay, Lookup bufferTransition) {
    if (delay.equals(Lookup.ABSENT)) {
      return List.of(delay, transition);
    }
    double[] delays = new double[transitions.length * loads.length];
    double[] edges = new double[delays.length];
    double bufferPf = 2 * buffer.get(0).load();
    for (int at = 0; at < delays.length; at++) {
      double before = transitions[at / loads.length];
      // Beyond the last points a net gets a tree, which is about as fast into any load.
      double load = Math.min(loads[at % loads.length], loads[loads.length - 2]);
      double between = transition.at(before, bufferPf);
      double through = delay.at(before, bufferPf) + bufferDelay.at(between, load);
      boolean pays = through + savingNs < delay.at(before, load);
      delays[at] = pays ? through : delay.at(before, load);
      edges[at] = pays ? bufferTransition.at(between, load) : transition.at(before, load);
    }
    return List.of(new Lookup(transitions, loads, delays), new Lookup(transitions, loads, edges));
  }
}
