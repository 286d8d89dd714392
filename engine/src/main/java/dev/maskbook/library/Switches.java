package dev.maskbook.library;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A series-parallel network of transistors of one polarity, between a stage's output and a supply.
 */
public sealed interface Switches {
  /**
   * One transistor, with the signal on its gate. Its width is shared among an odd number of
   * fingers.
   */
  record Single(String gate, int widthNm, int fingers) implements Switches {
    public Single(String gate, int widthNm) {
      this(gate, widthNm, 1);
    }

    @Override
    public String toString() {
      return gate;
    }
  }

  /** Parts in series, listed from the output towards the supply. */
  record Series(List<Switches> parts) implements Switches {
    public Series {
      parts = List.copyOf(parts);
    }

    @Override
    public String toString() {
      return parts.stream()
          .map(part -> part instanceof Parallel ? "(" + part + ")" : part.toString())
          .collect(Collectors.joining("*"));
    }
  }

  /** Parts in parallel. */
  record Parallel(List<Switches> parts) implements Switches {
    public Parallel {
      parts = List.copyOf(parts);
    }

    @Override
    public String toString() {
      return parts.stream().map(Switches::toString).collect(Collectors.joining(" + "));
    }
  }

  /** A transistor with the nets at the ends of its channel. */
  record Wired(Single device, int drain, int source) {}

  /** Parts in series, with those that are series themselves opened up. */
  static Switches series(List<Switches> parts) {
    return new Series(
        parts.stream()
            .flatMap(part -> part instanceof Series ? part.parts().stream() : Stream.of(part))
            .toList());
  }

  /** Parts in parallel, with those that are parallel themselves opened up. */
  static Switches parallel(List<Switches> parts) {
    return new Parallel(
        parts.stream()
            .flatMap(part -> part instanceof Parallel ? part.parts().stream() : Stream.of(part))
            .toList());
  }

  /** The networks that this one is made of; none for a single transistor. */
  default List<Switches> parts() {
    return List.of();
  }

  /** Combines values from the transistors up. */
  default <T> T fold(
      Function<Single, T> single, Function<List<T>, T> series, Function<List<T>, T> parallel) {
    if (this instanceof Single device) {
      return single.apply(device);
    }
    List<T> parts = parts().stream().map(part -> part.fold(single, series, parallel)).toList();
    return this instanceof Series ? series.apply(parts) : parallel.apply(parts);
  }

  /** The transistors, in the order in which the network is written. */
  default List<Single> devices() {
    return this instanceof Single device
        ? List.of(device)
        : parts().stream().flatMap(part -> part.devices().stream()).toList();
  }

  /** Whether these are the signals on its gates, in any order, each as often as it occurs. */
  default boolean hasGates(List<String> gates) {
    return devices().stream()
        .map(Single::gate)
        .sorted()
        .toList()
        .equals(gates.stream().sorted().toList());
  }

  /** The same network of other transistors. */
  default Switches map(UnaryOperator<Single> change) {
    return this.<Switches>fold(change::apply, Series::new, Parallel::new);
  }

  /** The network with series and parallel exchanged. */
  default Switches dual() {
    return this.<Switches>fold(device -> device, Parallel::new, Series::new);
  }

  /**
   * Whether the network conducts, for 64 cases at once, given in which cases each signal closes its
   * transistors.
   */
  default long conducts(ToLongFunction<String> closed) {
    return this.<Long>fold(
        device -> closed.applyAsLong(device.gate()),
        parts -> parts.stream().reduce(-1L, (a, b) -> a & b),
        parts -> parts.stream().reduce(0L, (a, b) -> a | b));
  }

  /** Connects the transistors between two nets, asking for a new net between parts in series. */
  default List<Wired> wire(int output, int supply, IntSupplier newNet) {
    if (this instanceof Single device) {
      return List.of(new Wired(device, output, supply));
    }
    List<Wired> wired = new ArrayList<>();
    int near = output;
    for (int i = 0; i < parts().size(); i++) {
      boolean goesOn = this instanceof Series && i < parts().size() - 1;
      int far = goesOn ? newNet.getAsInt() : supply;
      wired.addAll(parts().get(i).wire(near, far, newNet));
      near = goesOn ? far : near;
    }
    return wired;
  }
}
