package dev.maskbook.processor;

import dev.maskbook.source.InputException;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What the scheduler may use.
 *
 * @param buses the most buses, or {@link #ANY}
 * @param units the most units of some kinds. Of other kinds there is one, if it is in the cheapest
 *     set that can do everything.
 * @param asap whether to add units of those other kinds whenever a transfer would wait for one
 * @param library a file of units that adds to the built-in ones
 */
public record Resources(
    int buses, Map<String, Integer> units, boolean asap, Optional<String> library) {
  /** No limit. */
  public static final int ANY = Integer.MAX_VALUE;

  /** Two operands and a result. */
  private static final int USUAL_BUSES = 3;

  public static final Resources DEFAULT =
      new Resources(USUAL_BUSES, Map.of(), false, Optional.empty());

  public Resources {
    if (buses < 1) {
      throw new InputException("A processor needs at least one bus, not " + buses + ".");
    }
    if (units.values().stream().anyMatch(count -> count < 0)) {
      throw new InputException("A number of units cannot be negative.");
    }
    units = Collections.unmodifiableMap(new TreeMap<>(units));
  }

  public Resources withBuses(int most) {
    return new Resources(most, units, asap, library);
  }

  public Resources withUnits(String kind, int most) {
    Map<String, Integer> all = new HashMap<>(units);
    all.put(kind, most);
    return new Resources(buses, all, asap, library);
  }

  /** Lifts the limit on buses, and on the units that have none of their own. */
  public Resources asSoonAsPossible() {
    return new Resources(ANY, units, true, library);
  }

  public Resources withLibrary(String file) {
    return new Resources(buses, units, asap, Optional.of(file));
  }
}
