package dev.maskbook.run;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Puts items after those that they need, depth first. It has a stack of its own, since a chain can
 * be as long as a design.
 */
public final class DependencyOrder<T> {
  private static final int DONE = -1;
  private static final int MOST_NAMED_IN_LOOP = 12;

  private final Function<T, Iterator<T>> needs;
  private final Consumer<List<T>> onLoop;
  private final List<T> items = new ArrayList<>();

  /** For each item that was met, its position on the path, or {@link #DONE}. */
  private final Map<T, Integer> positions = new HashMap<>();

  /**
   * Starts an empty order.
   *
   * @param needs is asked once for each item
   * @param onLoop is shown items of which each needs the next and the last needs the first, in a
   *     list that it must not keep. If it returns, that last need is passed over.
   */
  public DependencyOrder(Function<T, Iterator<T>> needs, Consumer<List<T>> onLoop) {
    this.needs = needs;
    this.onLoop = onLoop;
  }

  /** Some items and all that they need. A need that would close a loop is passed over. */
  public static <T> List<T> of(List<T> roots, Function<T, Iterator<T>> needs) {
    DependencyOrder<T> order = new DependencyOrder<>(needs, loop -> {});
    roots.forEach(order::add);
    return order.items();
  }

  /** Appends what an item needs and then the item, as far as they are not yet in the order. */
  public void add(T root) {
    List<T> path = new ArrayList<>();
    Deque<Iterator<T>> pending = new ArrayDeque<>();
    pending.push(List.of(root).iterator());
    while (pending.element().hasNext() || !path.isEmpty()) {
      if (pending.element().hasNext()) {
        T next = pending.element().next();
        Integer position = positions.putIfAbsent(next, path.size());
        if (position == null) {
          path.add(next);
          pending.push(needs.apply(next));
        } else if (position != DONE) {
          onLoop.accept(path.subList(position, path.size()));
        }
      } else {
        pending.pop();
        T finished = path.remove(path.size() - 1);
        positions.put(finished, DONE);
        items.add(finished);
      }
    }
  }

  /** A view of the order so far. */
  public List<T> items() {
    return Collections.unmodifiableList(items);
  }

  /** A loop for a message, such as {@code a -> b -> a}. A long one is cut short. */
  public static String describe(List<?> loop) {
    return loop.stream()
            .limit(MOST_NAMED_IN_LOOP)
            .map(String::valueOf)
            .collect(Collectors.joining(" -> "))
        + (loop.size() > MOST_NAMED_IN_LOOP ? " -> ... -> " : " -> ")
        + loop.get(0);
  }
}
