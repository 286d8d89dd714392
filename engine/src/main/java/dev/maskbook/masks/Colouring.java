package dev.maskbook.masks;

import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Passive;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.run.UnionFind;
import dev.maskbook.technology.Polarity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One circuit's side of an {@link Lvs}: a colour for each net and transistor, which is a hash of
 * its surroundings.
 */
final class Colouring {
  private final Circuit circuit;
  private final List<Transistor> devices;
  private final int nets;

  /** The nets' colours, then the transistors'. */
  private final long[] colours;

  Colouring(Circuit circuit, boolean sized) {
    this.circuit = circuit;
    devices =
        circuit
            .with(
                Stream.concat(
                        circuit.transistors().stream(),
                        circuit.passives().stream().flatMap(Colouring::standIns))
                    .toList())
            .merged()
            .transistors();
    nets = circuit.nets().size();
    colours = new long[nets + devices.size()];
    for (int net = 0; net < circuit.ports().size(); net++) {
      colours[net] =
          circuit
              .ports()
              .get(net)
              .label()
              .toLowerCase(Locale.ROOT)
              .chars()
              .asLongStream()
              .reduce(1, (hash, c) -> mix(hash + c));
    }
    for (int i = 0; i < devices.size(); i++) {
      Transistor device = devices.get(i);
      colours[nets + i] =
          mix(
              (device.polarity() == Polarity.N ? 1 : 2)
                  + (sized
                      ? mix((long) device.widthNm() << 32 | device.lengthNm())
                          + mix(device.model().hashCode())
                      : 0));
    }
  }

  /**
   * Transistors of a model of their own, with which a passive part takes part in the comparison.
   */
  private static Stream<Transistor> standIns(Passive part) {
    Transistor forwards =
        new Transistor(part.name(), Polarity.N, part.from(), part.to(), part.to(), 1, 1)
            .ofModel(part.kind() + part.model());
    return part.conducts()
        ? Stream.of(forwards, forwards.on(part.to(), part.from(), part.from()))
        : Stream.of(forwards);
  }

  /** All the colours, sorted. */
  long[] palette() {
    long[] sorted = colours.clone();
    Arrays.sort(sorted);
    return sorted;
  }

  /**
   * Mixes each colour with its neighbours'. Ports keep theirs, or one fault would spread through
   * the supplies to everything.
   */
  void refine() {
    long[] sums = new long[nets];
    for (int i = 0; i < devices.size(); i++) {
      Transistor device = devices.get(i);
      long colour =
          mix(
              colours[nets + i]
                  + mix(colours[device.gate()] + 1)
                  + mix(colours[device.drain()] + 2)
                  + mix(colours[device.source()] + 2));
      colours[nets + i] = colour;
      sums[device.gate()] += mix(colour + 1);
      sums[device.drain()] += mix(colour + 2);
      sums[device.source()] += mix(colour + 2);
    }
    for (int net = circuit.ports().size(); net < nets; net++) {
      colours[net] = mix(colours[net] + sums[net]);
    }
  }

  /**
   * Gives some holders of repeated colours one of their own. Parts that meet only where colours are
   * unique have no say in each other's choices, so each part makes one choice.
   *
   * @param repeated sorted
   */
  void singleOut(long[] repeated) {
    IntPredicate open = i -> Arrays.binarySearch(repeated, colours[i]) >= 0;
    UnionFind parts = new UnionFind(colours.length);
    IntStream.range(nets, colours.length)
        .filter(open)
        .forEach(
            i -> devices.get(i - nets).nets().filter(open).forEach(net -> parts.union(i, net)));
    long[] signatures = new long[colours.length];
    Map<Integer, Integer> chosen = new LinkedHashMap<>();
    IntStream.range(0, colours.length)
        .filter(open)
        .forEach(
            i -> {
              signatures[parts.find(i)] += mix(colours[i]);
              chosen.merge(
                  parts.find(i), i, (first, next) -> colours[next] < colours[first] ? next : first);
            });
    Map<Long, Integer> alike = new HashMap<>();
    chosen.forEach(
        (part, i) ->
            colours[i] =
                mix(
                    ~colours[i]
                        + mix(signatures[part] + alike.merge(signatures[part], 1, Integer::sum))));
  }

  /** For each net, the other circuit's net of the same colour. */
  List<Integer> partners(Colouring other) {
    return Arrays.stream(matching(other)).limit(nets).boxed().toList();
  }

  /**
   * Confirms the pairing on the netlists themselves, so that the verdict does not rest on hashes.
   */
  boolean mapsOnto(Colouring other) {
    int[] partner = matching(other);
    Map<Transistor.Site, Transistor> theirs = new HashMap<>();
    other.devices.forEach(device -> theirs.put(device.site(), device));
    return IntStream.range(0, circuit.ports().size())
            .allMatch(
                net ->
                    partner[net] < other.circuit.ports().size()
                        && circuit
                            .ports()
                            .get(net)
                            .label()
                            .equalsIgnoreCase(other.circuit.ports().get(partner[net]).label()))
        && devices.stream()
            .allMatch(
                device -> {
                  Transistor match =
                      theirs.remove(
                          device
                              .on(
                                  partner[device.gate()],
                                  partner[device.drain()],
                                  partner[device.source()])
                              .site());
                  return match != null && match.widthNm() == device.widthNm();
                })
        && theirs.isEmpty();
  }

  /** The other circuit's transistors whose partners here have another size. */
  List<String> missized(Colouring other) {
    int[] partner = matching(other);
    List<String> found = new ArrayList<>();
    for (int i = 0; i < devices.size(); i++) {
      Transistor drawn = devices.get(i);
      Transistor meant = other.devices.get(partner[nets + i] - nets);
      if (!drawn.model().equals(meant.model())) {
        found.add(meant.name() + " is of another model");
      } else if (drawn.widthNm() != meant.widthNm() || drawn.lengthNm() != meant.lengthNm()) {
        found.add(
            meant.name()
                + " is "
                + drawn.widthNm()
                + "/"
                + drawn.lengthNm()
                + " nm, not "
                + meant.widthNm()
                + "/"
                + meant.lengthNm());
      }
    }
    return found;
  }

  /** The nets and transistors whose colour the other circuit has less often. */
  List<String> unmatched(Colouring other) {
    Map<Long, Integer> surplus = new HashMap<>();
    Arrays.stream(colours).forEach(colour -> surplus.merge(colour, 1, Integer::sum));
    Arrays.stream(other.colours).forEach(colour -> surplus.merge(colour, -1, Integer::sum));
    return IntStream.range(0, colours.length)
        .filter(i -> surplus.getOrDefault(colours[i], 0) > 0)
        .mapToObj(i -> i < nets ? "net " + circuit.nets().get(i) : devices.get(i - nets).name())
        .toList();
  }

  private int[] matching(Colouring other) {
    Map<Long, Integer> holders = new HashMap<>();
    for (int i = 0; i < other.colours.length; i++) {
      holders.put(other.colours[i], i);
    }
    return Arrays.stream(colours).mapToInt(colour -> requireNonNull(holders.get(colour))).toArray();
  }

  /** The finaliser of SplitMix64. */
  static long mix(long value) {
    return new SplittableRandom(value).nextLong();
  }
}
