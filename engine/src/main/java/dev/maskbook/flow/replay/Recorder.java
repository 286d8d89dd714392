package dev.maskbook.flow.replay;

import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** A monitor that keeps the frames of some kinds, and passes progress on to another. */
final class Recorder implements Monitor {
  private final Monitor outer;
  private final List<Class<?>> kinds;
  private final List<Object> frames = new ArrayList<>();
  private final int most;
  private final List<Long> numbers = new ArrayList<>();
  private long offered;
  private long stride = 1;

  /** Past the most frames, every other one is dropped, and from then on half as many are kept. */
  Recorder(Monitor outer, int most, Class<?>... kinds) {
    this.outer = outer;
    this.most = most;
    this.kinds = List.of(kinds);
  }

  @Override
  public void show(String task, double fraction) {
    outer.show(task, fraction);
  }

  @Override
  public boolean isCancelled() {
    return outer.isCancelled();
  }

  @Override
  public boolean records(Class<?> kind) {
    return kinds.contains(kind);
  }

  @Override
  public synchronized <T> void record(Class<T> kind, Supplier<T> frame) {
    if (!records(kind) || offered++ % stride != 0) {
      return;
    }
    frames.add(frame.get());
    numbers.add(offered - 1);
    if (frames.size() > most) {
      for (int i = 1; i < frames.size(); i++) {
        frames.remove(i);
        numbers.remove(i);
      }
      stride *= 2;
    }
  }

  synchronized <T> List<T> frames(Class<T> kind) {
    return frames.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  /** For each frame that was kept, how many were offered before it. */
  synchronized List<Long> numbers() {
    return List.copyOf(numbers);
  }

  synchronized long offered() {
    return offered;
  }
}
