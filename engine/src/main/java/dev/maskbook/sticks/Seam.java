package dev.maskbook.sticks;

import dev.maskbook.geometry.Edge;
import dev.maskbook.source.InputException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * The pins that meet between two neighbours.
 *
 * @param links every pair that is to be connected
 * @param planar the most of them that do not cross, from the bottom up; {@link Straps} connects the
 *     others
 */
record Seam(List<Link> links, List<Link> planar) {
  record Link(Sticks.Pin left, Sticks.Pin right, int widthNm) {
    int leftRow() {
      return left.at().y();
    }

    int rightRow() {
      return right.at().y();
    }
  }

  /**
   * Pins of one name meet first, and then, unless only names count, the other signals in their
   * order.
   */
  static Seam between(AbuttedCell left, AbuttedCell right, boolean byName) {
    BiFunction<Sticks.Pin, Sticks.Pin, Link> link =
        (a, b) -> new Link(a, b, Math.min(left.widthNm(a), right.widthNm(b)));
    List<Link> links = new ArrayList<>();
    List<Sticks.Pin> lefts = new ArrayList<>();
    List<Sticks.Pin> rights = new ArrayList<>(right.pins(Edge.Facing.LEFT));
    for (Sticks.Pin pin : left.pins(Edge.Facing.RIGHT)) {
      Optional<Sticks.Pin> namesake =
          rights.stream().filter(other -> other.net().equals(pin.net())).findFirst();
      if (namesake.isPresent()) {
        rights.remove(namesake.get());
        links.add(link.apply(pin, namesake.get()));
      } else if (!Elements.isSupply(pin.net())) {
        lefts.add(pin);
      }
    }
    rights.removeIf(pin -> Elements.isSupply(pin.net()));
    if (!byName && !lefts.isEmpty() && !rights.isEmpty()) {
      if (lefts.size() != rights.size()) {
        throw new InputException(
            ("The pins %s of %s face the pins %s of %s, so it is not clear which meet. Give those"
                    + " the same names with rename, and join with the option by_name.")
                .formatted(names(lefts), left.sticks.name(), names(rights), right.sticks.name()));
      }
      IntStream.range(0, lefts.size())
          .forEach(i -> links.add(link.apply(lefts.get(i), rights.get(i))));
    }
    links.sort(Comparator.comparingInt(Link::leftRow));
    return new Seam(links, longestRising(links));
  }

  private static List<String> names(List<Sticks.Pin> pins) {
    return pins.stream().map(Sticks.Pin::net).toList();
  }

  /** A signal counts twice as much as a supply, which a strap from elsewhere may serve. */
  private static List<Link> longestRising(List<Link> links) {
    int[] lengths = new int[links.size()];
    int[] before = new int[links.size()];
    int best = -1;
    for (int i = 0; i < links.size(); i++) {
      before[i] = -1;
      for (int j = 0; j < i; j++) {
        if (links.get(j).leftRow() < links.get(i).leftRow()
            && links.get(j).rightRow() < links.get(i).rightRow()
            && lengths[j] >= lengths[i]) {
          lengths[i] = lengths[j] + 1;
          before[i] = j;
        }
      }
      lengths[i] += Elements.isSupply(links.get(i).left().net()) ? 0 : 1;
      best = best < 0 || lengths[i] > lengths[best] ? i : best;
    }
    Deque<Link> chain = new ArrayDeque<>();
    for (int i = best; i >= 0; i = before[i]) {
      chain.addFirst(links.get(i));
    }
    return List.copyOf(chain);
  }
}
