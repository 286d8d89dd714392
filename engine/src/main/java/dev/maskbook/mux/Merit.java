package dev.maskbook.mux;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;

/**
 * Casavant's merit factor. It never rises with cost, power or packages, which the bounds rely on.
 * Without targets it is the cost, negated.
 */
public final class Merit {
  static final Merit LEAST_COST = new Merit(new EnumMap<>(Measure.class));

  private final EnumMap<Measure, Target> targets;

  private Merit(EnumMap<Measure, Target> targets) {
    this.targets = targets;
  }

  Merit with(Measure measure, Target target) {
    EnumMap<Measure, Target> more = new EnumMap<>(targets);
    more.put(measure, target);
    return new Merit(more);
  }

  /** The factor that the thesis uses before packages are assigned. */
  public Merit withoutPackages() {
    EnumMap<Measure, Target> fewer = new EnumMap<>(targets);
    fewer.remove(Measure.PACKAGES);
    return new Merit(fewer);
  }

  public Map<Measure, Target> targets() {
    return Collections.unmodifiableMap(targets);
  }

  Set<Measure> counted() {
    return targets.isEmpty() ? Set.of(Measure.COST) : targets.keySet();
  }

  public double of(Totals totals) {
    if (targets.isEmpty()) {
      return -totals.cost();
    }
    double sum = 0;
    double weights = 0;
    for (Map.Entry<Measure, Target> target : targets.entrySet()) {
      sum += target.getValue().score(target.getKey().of(totals));
      weights += target.getValue().under();
    }
    return sum / (weights >= Decimals.TOLERANCE ? weights : Target.WEIGHT);
  }
}
