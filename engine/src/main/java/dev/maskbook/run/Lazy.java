package dev.maskbook.run;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A value that is computed when it is first asked for, and kept. A computation that fails or is
 * cancelled leaves nothing behind.
 */
public final class Lazy<T> {
  private final Function<Monitor, T> compute;
  private @Nullable T value;

  public Lazy(Function<Monitor, T> compute) {
    this.compute = compute;
  }

  public synchronized T get(Monitor monitor) {
    if (value == null) {
      value = compute.apply(monitor);
    }
    return value;
  }
}
