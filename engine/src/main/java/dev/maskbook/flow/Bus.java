package dev.maskbook.flow;

import static java.util.Objects.requireNonNull;

import dev.maskbook.source.BusBit;
import dev.maskbook.source.Name;
import dev.maskbook.source.TypedPort;
import dev.maskbook.source.ValueType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** Nets that are read as one value, from left to right. See {@link TypedPort} for the cycle. */
record Bus(String name, ValueType type, List<Integer> nets, int firstCycle) {
  static Bus single(String name, int net) {
    return new Bus(name, ValueType.BIT, List.of(net), 0);
  }

  /**
   * Some nets as values, in the order of their first nets: by the types that the spec gives, or
   * else as rows where names such as {@code a[3]} have no gap. Of two nets of a name the first
   * counts.
   */
  static List<Bus> of(List<Integer> nets, List<Name> names, List<TypedPort> types) {
    Map<String, Integer> free = new LinkedHashMap<>();
    nets.forEach(net -> free.putIfAbsent(names.get(net).text(), net));
    List<Bus> buses = new ArrayList<>();
    Set<String> taken = new HashSet<>(free.keySet());
    for (TypedPort typed : types) {
      if (!typed.bits().isEmpty() && free.keySet().containsAll(typed.bits())) {
        List<Integer> bits =
            typed.bits().stream().map(bit -> requireNonNull(free.remove(bit))).toList();
        buses.add(new Bus(typed.name(), typed.type(), bits, typed.firstCycle()));
        taken.add(typed.name());
      }
    }
    Map<String, TreeMap<Integer, Integer>> rows = new LinkedHashMap<>();
    free.forEach(
        (name, net) -> {
          BusBit bit = BusBit.parse(name).orElse(null);
          if (bit == null || taken.contains(bit.bus())) {
            buses.add(single(name, net));
          } else {
            rows.computeIfAbsent(bit.bus(), bus -> new TreeMap<>()).put(bit.index(), net);
          }
        });
    rows.forEach(
        (name, bits) -> {
          Name lowest = names.get(bits.firstEntry().getValue());
          boolean isWhole =
              lowest.declaration() != null
                  && lowest.declaration().isInHeader()
                  && lowest.declaration().vector()
                  && lowest.declaration().left() == lowest.declaration().right();
          NavigableMap<Integer, Integer> ordered = lowest.ascends() ? bits : bits.descendingMap();
          if (isWhole) {
            buses.add(single(name, bits.firstEntry().getValue()));
          } else if (bits.size() > 1 && bits.lastKey() - bits.firstKey() + 1 == bits.size()) {
            ValueType row = new ValueType.Row(ordered.firstKey(), ordered.lastKey(), ValueType.BIT);
            buses.add(new Bus(name, row, List.copyOf(ordered.values()), 0));
          } else {
            bits.values().forEach(net -> buses.add(single(names.get(net).text(), net)));
          }
        });
    buses.sort(Comparator.comparing(bus -> Collections.min(bus.nets())));
    return buses;
  }

  boolean isSequence() {
    return type instanceof ValueType.Sequence;
  }
}
