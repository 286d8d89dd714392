package dev.maskbook.flow.pipeline;

import dev.maskbook.run.Monitor;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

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

  /** The result of a pass, which runs unless it has run on equal input and options. */
  <I, O, R> R run(Class<R> type, Pass<I, O, R> pass, I input, O options, Monitor monitor) {
    List<Object> key = List.of(type, input, options);
    synchronized (results) {
      results.values().removeIf(result -> result.refersTo(null));
      WeakReference<Object> known = results.get(key);
      Object result = known == null ? null : known.get();
      if (result != null) {
        return type.cast(result);
      }
    }
    R made = pass.run(input, options, monitor);
    synchronized (results) {
      results.put(key, new WeakReference<>(made));
    }
    return made;
  }
}
