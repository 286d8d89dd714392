package dev.maskbook.views;

import dev.maskbook.flow.Design;
import dev.maskbook.source.BusBit;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A design's ports in a few words, with a bus that has no gap as one range. */
final class PortSummary {
  private static final int MOST_NAMED = 8;

  private PortSummary() {}

  static String of(Design design, Port.Direction direction) {
    Map<String, List<Name>> buses = new LinkedHashMap<>();
    for (Port port : design.circuit().ports()) {
      if (port.direction() == direction) {
        String bus = port.name().bit().map(BusBit::bus).orElse(port.name().text());
        buses.computeIfAbsent(bus, key -> new ArrayList<>()).add(port.name());
      }
    }
    List<String> names =
        buses.entrySet().stream().flatMap(bus -> ranged(bus.getKey(), bus.getValue())).toList();
    return names.isEmpty()
        ? "(none)"
        : names.stream().limit(MOST_NAMED).collect(Collectors.joining(" "))
            + (names.size() > MOST_NAMED ? " … (" + names.size() + ")" : "");
  }

  /** A range descends, as its bits are read as a number, unless the spec declared it ascending. */
  private static Stream<String> ranged(String bus, List<Name> names) {
    IntSummaryStatistics bits =
        names.stream()
            .flatMap(name -> name.bit().stream())
            .mapToInt(BusBit::index)
            .summaryStatistics();
    if (names.size() < 2
        || bits.getCount() != names.size()
        || bits.getMax() - bits.getMin() + 1 != names.size()) {
      return names.stream().map(Name::text);
    }
    String ascending = bus + "[" + bits.getMin() + ":" + bits.getMax() + "]";
    boolean ascends = names.get(0).ascends();
    return Stream.of(ascends ? ascending : bus + "[" + bits.getMax() + ":" + bits.getMin() + "]");
  }
}
