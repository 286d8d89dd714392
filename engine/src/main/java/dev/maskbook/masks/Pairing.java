package dev.maskbook.masks;

import static dev.maskbook.masks.Colouring.mix;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.run.Monitor;
import dev.maskbook.run.UnionFind;
import dev.maskbook.technology.Polarity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Pairs the transistors of two circuits that are nearly alike, so that as few nets as possible
 * correspond to more than one. Colours are refined as in {@link Lvs}, but only a few steps deep, so
 * that a fault spoils no more than its surroundings. What is sure is paired and anchors the next
 * round. When nothing is, the two most similar transistors are paired, and the nets on which they
 * disagree count as one from then on.
 */
final class Pairing {
  /** A net that was meant, and one that was drawn. */
  record Link(int meant, int drawn) {}

  /** Two transistors, of which the drawn one may have drain and source the other way round. */
  record Pair(int meant, int drawn, boolean flipped) {}

  /** The pairs, and every correspondence of nets that they and the anchors imply. */
  record Result(List<Pair> pairs, Set<Link> links) {
    /** The number of opens and shorts that it takes to explain the links. */
    double faults() {
      long meant = links.stream().map(Link::meant).distinct().count();
      long drawn = links.stream().map(Link::drawn).distinct().count();
      // An exchange looks like two opens and two shorts, but is only a little rarer than one of
      // each.
      return 2L * links.size() - meant - drawn - 1.5 * exchanges().size();
    }

    /** The pairs of meant nets that both lie on the same two drawn nets, which hold no others. */
    List<List<Integer>> exchanges() {
      Map<Integer, Set<Integer>> liesOn = new TreeMap<>();
      links.forEach(
          link -> liesOn.computeIfAbsent(link.meant(), net -> new TreeSet<>()).add(link.drawn()));
      Map<Integer, Long> holds =
          links.stream().collect(Collectors.groupingBy(Link::drawn, Collectors.counting()));
      Map<Set<Integer>, List<Integer>> alike = new LinkedHashMap<>();
      liesOn.forEach(
          (net, drawn) -> {
            if (drawn.size() == 2
                && drawn.stream().allMatch(one -> holds.getOrDefault(one, 0L) == 2)) {
              alike.computeIfAbsent(drawn, key -> new ArrayList<>()).add(net);
            }
          });
      return alike.values().stream().filter(nets -> nets.size() == 2).toList();
    }
  }

  private static final int DEPTH = 6;
  private static final int MOST_ATTEMPTS = 40;

  /** Further attempts begin only until this many transistors have been coloured or compared. */
  private static final long EFFORT = 20_000_000;

  /** Circuits that one attempt cannot pair with this much are too different to be worth it. */
  private static final long MOST_EFFORT = 3 * EFFORT;

  private static final int MOST_COMPARED = 400;

  /**
   * Under 1, so that a series in another order is seen as exchanged gates and not as upside down.
   */
  private static final double GATE_WEIGHT = 0.8;

  /** The meant transistors, then the drawn ones, whose nets are numbered after the meant nets. */
  private final List<Transistor> devices = new ArrayList<>();

  private final int meantDevices;
  private final int meantNets;
  private final boolean sized;
  private final UnionFind joined;
  private final boolean[] anchored;
  private final boolean[] paired;
  private final long[][] netColours;
  private final long[][] deviceColours;
  private final Result result = new Result(new ArrayList<>(), new LinkedHashSet<>());
  private final Random random;
  private final boolean careful;
  private int[] left;
  private long work;

  private Pairing(Circuit meant, Circuit drawn, int attempt) {
    meantDevices = meant.transistors().size();
    meantNets = meant.nets().size();
    devices.addAll(meant.transistors());
    drawn
        .transistors()
        .forEach(
            device ->
                devices.add(
                    device.on(
                        device.gate() + meantNets,
                        device.drain() + meantNets,
                        device.source() + meantNets)));
    sized = sizes(meant).equals(sizes(drawn));
    int nets = meantNets + drawn.nets().size();
    joined = new UnionFind(nets);
    anchored = new boolean[nets];
    paired = new boolean[devices.size()];
    netColours = new long[DEPTH][nets];
    deviceColours = new long[DEPTH][devices.size()];
    left = IntStream.range(0, devices.size()).toArray();
    random = new Random(attempt);
    careful = attempt % 4 == 0;
  }

  /** The best of a few attempts, which differ in their guesses; null if none is done in time. */
  static @Nullable Result of(Circuit meant, Circuit drawn, List<Link> anchors, Monitor monitor) {
    Result best = null;
    long work = 0;
    for (int attempt = 0;
        best == null || (best.faults() > 1 && attempt < MOST_ATTEMPTS && work < EFFORT);
        attempt++) {
      Pairing pairing = new Pairing(meant, drawn, attempt);
      anchors.forEach(anchor -> pairing.link(anchor.meant(), anchor.drawn() + pairing.meantNets));
      do {
        monitor.checkpoint();
        if (pairing.work > MOST_EFFORT) {
          return best;
        }
        pairing.colour();
      } while (pairing.pairSure() || pairing.guess());
      work += pairing.work;
      if (best == null || pairing.result.faults() < best.faults()) {
        best = pairing.result;
      }
    }
    return best;
  }

  private static List<Long> sizes(Circuit circuit) {
    return circuit.transistors().stream().map(Pairing::size).sorted().toList();
  }

  private static long size(Transistor device) {
    return (long) device.widthNm() << 32 | device.lengthNm();
  }

  /** Colours what is not yet paired, at each depth. */
  private void colour() {
    left = Arrays.stream(left).filter(device -> !paired[device]).toArray();
    work += (long) DEPTH * left.length;
    for (int depth = 0; depth < DEPTH; depth++) {
      long[] nets = netColours[depth];
      for (int index : left) {
        for (int net : terminals(devices.get(index), false)) {
          nets[net] = anchored[net] ? mix(joined.find(net) + 1L) : 0;
        }
      }
      for (int i = 0; depth > 0 && i < left.length; i++) {
        int[] terminals = terminals(devices.get(left[i]), false);
        for (int end = 0; end < terminals.length; end++) {
          nets[terminals[end]] +=
              anchored[terminals[end]]
                  ? 0
                  : mix(deviceColours[depth - 1][left[i]] + Math.min(end, 1));
        }
      }
      for (int index : left) {
        Transistor device = devices.get(index);
        deviceColours[depth][index] =
            mix(
                (device.polarity() == Polarity.N ? 1 : 2)
                    + (sized ? mix(size(device)) : 0)
                    + mix(nets[device.gate()] + 1)
                    + mix(nets[device.drain()] + 2)
                    + mix(nets[device.source()] + 2));
      }
    }
  }

  /** The transistors of one colour in each circuit. */
  private record Alike(List<Integer> meant, List<Integer> drawn) {}

  private List<Alike> classes(int depth) {
    Map<Long, Alike> classes = new LinkedHashMap<>();
    for (int device : left) {
      Alike alike =
          classes.computeIfAbsent(
              deviceColours[depth][device],
              colour -> new Alike(new ArrayList<>(), new ArrayList<>()));
      (device < meantDevices ? alike.meant() : alike.drawn()).add(device);
    }
    return classes.values().stream()
        .filter(alike -> !alike.meant().isEmpty() && !alike.drawn().isEmpty())
        .toList();
  }

  /** Pairs the transistors that have no rival, at the greatest depth where there are any. */
  private boolean pairSure() {
    int before = result.pairs().size();
    int least = careful ? 0 : random.nextInt(DEPTH);
    for (int depth = DEPTH - 1; depth >= least && result.pairs().size() == before; depth--) {
      long[] nets = netColours[depth];
      for (Alike alike : classes(depth)) {
        Transistor first = devices.get(alike.meant().get(0));
        if (nets[first.drain()] != nets[first.source()]
            && areParallel(alike.meant())
            && areParallel(alike.drawn())) {
          for (int i = 0; i < Math.min(alike.meant().size(), alike.drawn().size()); i++) {
            pairByColour(alike.meant().get(i), alike.drawn().get(i), depth);
          }
        }
      }
    }
    return result.pairs().size() > before;
  }

  private boolean areParallel(List<Integer> some) {
    Transistor.Site site = devices.get(some.get(0)).site();
    return some.stream().allMatch(device -> devices.get(device).site().equals(site));
  }

  /** Breaks a symmetry, or else pairs the two that are most alike; false if none can be paired. */
  private boolean guess() {
    for (Alike alike : classes(DEPTH - 1)) {
      if (alike.meant().size() == alike.drawn().size()) {
        pairByColour(
            alike.meant().get(0),
            alike.drawn().get(random.nextInt(alike.drawn().size())),
            DEPTH - 1);
        return true;
      }
    }
    int[] drawn = Arrays.stream(left).filter(device -> device >= meantDevices).toArray();
    int[] meant =
        Arrays.stream(left)
            .filter(device -> device < meantDevices)
            .boxed()
            .sorted(Comparator.comparingLong(this::looseEnds))
            .limit(MOST_COMPARED)
            .mapToInt(device -> device)
            .toArray();
    work += (long) meant.length * drawn.length;
    Pair best = null;
    double most = Double.NEGATIVE_INFINITY;
    for (int one : meant) {
      for (int other : drawn) {
        for (int flip = 0;
            flip < 2 && devices.get(one).polarity() == devices.get(other).polarity();
            flip++) {
          double likeness =
              likeness(devices.get(one), devices.get(other), flip == 1)
                  + random.nextDouble() * (careful ? 0.1 : 2);
          if (likeness > most) {
            most = likeness;
            best = new Pair(one, other, flip == 1);
          }
        }
      }
    }
    if (best != null) {
      pair(best.meant(), best.drawn(), best.flipped());
    }
    return best != null;
  }

  private long looseEnds(int device) {
    return Arrays.stream(terminals(devices.get(device), false))
        .filter(net -> !anchored[net])
        .count();
  }

  /** Nets that are known to correspond count most, and those known not to count against. */
  private double likeness(Transistor meant, Transistor drawn, boolean flipped) {
    return GATE_WEIGHT * likeness(meant.gate(), drawn.gate())
        + likeness(meant.drain(), flipped ? drawn.source() : drawn.drain())
        + likeness(meant.source(), flipped ? drawn.drain() : drawn.source())
        + (size(meant) == size(drawn) ? 0.5 : sized ? -4 : 0);
  }

  private double likeness(int meant, int drawn) {
    if (anchored[meant] || anchored[drawn]) {
      return joined.find(meant) == joined.find(drawn)
          ? 3
          : anchored[meant] && anchored[drawn] ? -1 : 0;
    }
    int depth = 1;
    while (depth < DEPTH && netColours[depth][meant] == netColours[depth][drawn]) {
      depth++;
    }
    return 0.5 * depth;
  }

  private void pairByColour(int meant, int drawn, int depth) {
    long[] nets = netColours[depth];
    pair(meant, drawn, nets[devices.get(meant).drain()] != nets[devices.get(drawn).drain()]);
  }

  private void pair(int meant, int drawn, boolean flipped) {
    paired[meant] = true;
    paired[drawn] = true;
    result.pairs().add(new Pair(meant, drawn - meantDevices, flipped));
    int[] ours = terminals(devices.get(meant), false);
    int[] theirs = terminals(devices.get(drawn), flipped);
    for (int i = 0; i < ours.length; i++) {
      link(ours[i], theirs[i]);
    }
  }

  private void link(int meant, int drawn) {
    anchored[meant] = true;
    anchored[drawn] = true;
    joined.union(meant, drawn);
    result.links().add(new Link(meant, drawn - meantNets));
  }

  /** The gate, the drain and the source. */
  static int[] terminals(Transistor device, boolean flipped) {
    return flipped
        ? new int[] {device.gate(), device.source(), device.drain()}
        : new int[] {device.gate(), device.drain(), device.source()};
  }
}
