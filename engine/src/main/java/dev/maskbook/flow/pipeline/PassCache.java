package dev.maskbook.flow.pipeline;

import dev.maskbook.run.Monitor;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The results of the passes of one spec under any settings, by each pass's input and options. A
 * result is remembered only as long as some design holds it.
 */
final class PassCache {
  /** A step from one level to the next. It sees nothing but what it is given. */
  interface Pass<I, O, R> {
    R run(I input, O options, Monitor monitor);
  }

  private final Map<List<Object>, WeakReference<Object>> results = new HashMap<>();

  /** What a thread holds while it runs a pass, so that another waits for its result. */
  private final Map<List<Object>, Object> running = new ConcurrentHashMap<>();

  /** The result of a pass, which runs unless it has run on equal input and options. */
  <I, O, R> R run(Class<R> type, Pass<I, O, R> pass, I input, O options, Monitor monitor) {
    List<Object> key = List.of(type, input, options);
    Object turn = running.computeIfAbsent(key, unused -> new Object());
    try {
      synchronized (turn) {
        Object known = find(key);
        if (known != null) {
          return type.cast(known);
        }
        R made = pass.run(input, options, monitor);
        synchronized (results) {
          results.put(key, new WeakReference<>(made));
        }
        return made;
      }
    } finally {
      running.remove(key, turn);
    }
  }

  private @Nullable Object find(List<Object> key) {
    synchronized (results) {
      results.values().removeIf(result -> result.refersTo(null));
      WeakReference<Object> known = results.get(key);
      return known == null ? null : known.get();
    }
  }
}
