package dev.maskbook.flow;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One measured point of a sweep.
 *
 * @param design the name under which its design was swept
 * @param values those of the varied options: each a {@code Long}, a {@code Double}, a {@code
 *     Boolean} or a {@code String}
 * @param figures those of {@link Design#summary}; none if the point failed
 * @param structure the counts of a generated adder's nodes; none for another design
 * @param origin null if it is not known
 * @param failure why it has no figures
 * @param build the Maskbook that measured it
 * @param restored whether it came from a file, where an earlier run had saved it
 */
public record SweepPoint(
    String design,
    Map<String, Object> values,
    Map<String, Object> figures,
    Map<String, Object> structure,
    @Nullable Origin origin,
    @Nullable String failure,
    String build,
    boolean restored) {

  /** The same measurement as a row of another sweep. */
  public SweepPoint with(String name, Map<String, Object> others, boolean fromFile) {
    return new SweepPoint(name, others, figures, structure, origin, failure, build, fromFile);
  }

  /** A figure by its key, such as {@code delay_ns}; NaN if the point has none. */
  public double figure(String key) {
    return figures.get(key) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  /** One of "ok", "goal missed", and "failed: " with the reason on one line. */
  public String status() {
    return failure != null
        ? "failed: " + failure.lines().findFirst().orElse("")
        : Objects.equals(figures.get("met"), false) ? "goal missed" : "ok";
  }
}
