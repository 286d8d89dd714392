package dev.maskbook.formats.sdc;

import static java.util.Objects.requireNonNull;

import dev.maskbook.gates.Gates;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.gates.timing.Directive;
import dev.maskbook.gates.timing.Directive.Clock;
import dev.maskbook.gates.timing.Directive.Point;
import dev.maskbook.gates.timing.Signoff;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The clocks that a script creates. */
final class SdcClocks {
  final Map<String, Clock> byName = new LinkedHashMap<>();

  private final Gates gates;
  private final SdcObjects objects;

  SdcClocks(Gates gates, SdcObjects objects) {
    this.gates = gates;
    this.objects = objects;
  }

  void create(SdcCall call, double unitNs) {
    TclWord period = call.required("-period");
    double periodNs = unitNs * period.number();
    if (periodNs < 1e-3) {
      throw period.error("A period must be at least 0.001 ns.");
    }
    List<Double> edges =
        call.value("-waveform")
            .map(
                list ->
                    list.items().stream().map(time -> unitNs * list.with(time).number()).toList())
            .orElse(List.of(0.0, periodNs / 2));
    if (edges.size() != 2
        || edges.get(1) <= edges.get(0)
        || edges.get(1) - edges.get(0) >= periodNs) {
      throw call.required("-waveform")
          .error("A waveform is the time of one rise, and of a fall less than a period after it.");
    }
    List<Point> sources = sources(call);
    add(call, new Clock(name(call, sources), sources, periodNs, edges.get(0), edges.get(1), null));
  }

  void generate(SdcCall call) {
    Clock master = master(call);
    int divisor = positive(call, "-divide_by");
    List<Integer> edges =
        call.value("-edges")
            .map(list -> list.items().stream().map(edge -> list.with(edge).integer()).toList())
            .orElse(List.of(1, divisor + 1, 2 * divisor + 1));
    if (edges.size() != 3
        || edges.get(0) < 1
        || edges.get(1) <= edges.get(0)
        || edges.get(2) <= edges.get(1)) {
      throw call.required("-edges").error("Expected the numbers of three edges, in rising order.");
    }
    if (call.has("-invert")) {
      edges = List.of(edges.get(1), edges.get(2), edges.get(2) + edges.get(1) - edges.get(0));
    }
    List<Point> sources = sources(call);
    add(
        call,
        master.generate(
            name(call, sources),
            sources,
            new Directive.Master(master.name(), edges, positive(call, "-multiply_by"), false)));
  }

  private static int positive(SdcCall call, String option) {
    int factor = call.value(option).map(TclWord::integer).orElse(1);
    if (factor < 1 || factor > 1 << 28) {
      throw call.required(option).error("Expected a factor from 1 to " + (1 << 28) + ".");
    }
    return factor;
  }

  private Clock master(SdcCall call) {
    TclWord source = call.required("-source");
    List<Point> at = objects.find(source, false, Point.Kind.PORT, Point.Kind.PIN, Point.Kind.NET);
    if (call.has("-master_clock")) {
      return one(call.required("-master_clock"));
    }
    List<String> reaching =
        at.stream()
            .flatMap(
                point ->
                    Signoff.clocksAt(
                        gates, Constraints.NONE.plus(List.copyOf(byName.values())), point)
                        .stream())
            .distinct()
            .toList();
    if (reaching.size() != 1) {
      throw source.error(
          reaching.isEmpty()
              ? "No clock that has been created reaches this source."
              : "Several clocks reach this source. Name one with -master_clock.");
    }
    return requireNonNull(byName.get(reaching.get(0)));
  }

  Clock one(TclWord word) {
    List<String> names = names(word);
    if (names.size() != 1) {
      throw word.error("Expected one clock.");
    }
    return requireNonNull(byName.get(names.get(0)));
  }

  List<String> names(TclWord word) {
    List<String> names =
        objects.find(word, false, Point.Kind.CLOCK).stream().map(Point::name).toList();
    if (!byName.keySet().containsAll(names)) {
      throw word.error("This clock has been replaced by another.");
    }
    return names;
  }

  /** Some clocks, with all that are generated from them. */
  List<String> withGenerated(List<String> names) {
    List<String> all = new ArrayList<>(names);
    for (Clock clock : byName.values()) {
      if (clock.master() != null && all.contains(clock.master().clock())) {
        all.add(clock.name());
      }
    }
    return all;
  }

  private List<Point> sources(SdcCall call) {
    return call.optional(0)
        .map(word -> objects.find(word, false, Point.Kind.PORT, Point.Kind.PIN, Point.Kind.NET))
        .orElse(List.of());
  }

  private static String name(SdcCall call, List<Point> sources) {
    return sources.isEmpty() || call.has("-name")
        ? call.required("-name").text()
        : sources.get(0).toString();
  }

  /** A clock replaces one of its name and, without {@code -add}, one on its source. */
  private void add(SdcCall call, Clock clock) {
    for (Clock old : List.copyOf(byName.values())) {
      if (old.name().equals(clock.name())
          || (!call.has("-add") && !Collections.disjoint(old.sources(), clock.sources()))) {
        if (withGenerated(List.of(old.name())).size() > 1
            || (clock.master() != null && clock.master().clock().equals(old.name()))) {
          throw call.error(
              "This replaces the clock '" + old.name() + "', from which another is generated.");
        }
        byName.remove(old.name());
        objects.removeClock(old.name());
      }
    }
    byName.put(clock.name(), clock);
    objects.add(clock.name(), new Point(Point.Kind.CLOCK, clock.name()));
  }
}
