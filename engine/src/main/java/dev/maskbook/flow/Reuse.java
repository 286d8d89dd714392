package dev.maskbook.flow;

import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The levels of a family of designs that differ only in their settings, by what each was made from.
 * A level is remembered only as long as some design holds it.
 */
final class Reuse {
  private final Map<List<Object>, WeakReference<Object>> levels = new HashMap<>();

  /** The level that was made from equal inputs, or else a new one. */
  <T> T level(Class<T> type, List<Object> inputs, Supplier<T> make) {
    List<Object> key = List.of(type, inputs);
    synchronized (levels) {
      levels.values().removeIf(level -> level.refersTo(null));
      WeakReference<Object> known = levels.get(key);
      Object level = known == null ? null : known.get();
      if (level != null) {
        return type.cast(level);
      }
    }
    T made = make.get();
    synchronized (levels) {
      levels.put(key, new WeakReference<>(made));
    }
    return made;
  }
}
