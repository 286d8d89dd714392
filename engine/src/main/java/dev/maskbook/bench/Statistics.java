package dev.maskbook.bench;

import dev.maskbook.run.Figures;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Figures that are derived from measurements, any of which may be missing. */
final class Statistics {
  private Statistics() {}

  static <T> Optional<T> median(List<T> runs, ToDoubleFunction<T> seconds) {
    return runs.stream()
        .sorted(Comparator.comparingDouble(seconds))
        .skip(runs.size() / 2)
        .findFirst();
  }

  static OptionalDouble median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return OptionalDouble.of(sorted[sorted.length / 2]);
  }

  static OptionalDouble ratio(OptionalDouble a, OptionalDouble b) {
    return a.isPresent() && b.isPresent()
        ? OptionalDouble.of(a.getAsDouble() / b.getAsDouble())
        : OptionalDouble.empty();
  }

  /** The figures of those rows that have a key. */
  static DoubleStream column(List<Figures> rows, String key) {
    return rows.stream()
        .flatMap(row -> Stream.ofNullable(row.get(key)))
        .mapToDouble(figure -> ((Number) figure).doubleValue());
  }

  static OptionalDouble geometricMean(List<Figures> rows, String key) {
    return column(rows, key).map(Math::log).filter(Double::isFinite).average().stream()
        .map(Math::exp)
        .findFirst();
  }
}
