package dev.maskbook.flow.sweep;

import dev.maskbook.flow.Design;
import dev.maskbook.run.Monitor;
import dev.maskbook.run.Parallel;
import dev.maskbook.source.InputException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Measures points on all cores, as far as the heap allows. Points that share levels run one after
 * another, and only the last few designs are held, so memory does not grow with the sweep.
 */
final class LocalRun implements Monitor {
  private static final long STACK_BYTES = 64L << 20;
  private static final long HEAP_BYTES_PER_THREAD = 128L << 20;

  /** No further point begins while more of the heap than this is in use after a collection. */
  private static final double FULL = 0.5;

  /**
   * The points that share their gates. Until the first has made those, other threads do better
   * elsewhere.
   */
  private static final class Family {
    final Deque<Integer> waiting = new ArrayDeque<>();
    boolean begun;
    boolean open;
  }

  private record Turn(int number, Family family, boolean alone) {}

  private record Held(Family family, Design design) {}

  private final SweepRun run;
  private final Map<Integer, String> keys;
  private final Deque<Family> families = new ArrayDeque<>();
  private final Deque<Held> recent = new ArrayDeque<>();

  /** Points that ran out of memory beside others. Each gets the heap to itself at the end. */
  private final Deque<Turn> starved = new ArrayDeque<>();

  private final int threads;
  private int allowed;
  private int running;
  private volatile boolean stopped;

  private LocalRun(SweepRun run, Map<Integer, String> keys) {
    this.run = run;
    this.keys = keys;
    Runtime machine = Runtime.getRuntime();
    threads =
        (int)
            Math.max(
                1,
                Math.min(
                    machine.availableProcessors(), machine.maxMemory() / HEAP_BYTES_PER_THREAD));
    allowed = threads;
    for (List<Integer> members : families(run.trials, keys.keySet())) {
      Family family = new Family();
      family.waiting.addAll(members);
      families.add(family);
    }
  }

  /**
   * Families that share a reading are neighbours. The widest adders go first, so that no core is
   * left with one at the end.
   */
  static List<List<Integer>> families(List<Trial> trials, Collection<Integer> numbers) {
    Map<Object, Map<Object, List<Integer>>> readings = new LinkedHashMap<>();
    numbers.stream()
        .sorted(
            Comparator.comparingInt(
                number ->
                    trials.get(number).maker() instanceof Trial.Generated made
                        ? -made.adder().width()
                        : Integer.MIN_VALUE))
        .forEach(
            number ->
                readings
                    .computeIfAbsent(trials.get(number).reading(), key -> new LinkedHashMap<>())
                    .computeIfAbsent(trials.get(number).family(), key -> new ArrayList<>())
                    .add(number));
    return readings.values().stream().flatMap(reading -> reading.values().stream()).toList();
  }

  /** Measures the trials of some numbers, each of which has its key. */
  static void measure(SweepRun run, Map<Integer, String> keys) {
    LocalRun local = new LocalRun(run, keys);
    if (isInitialisingClass()) {
      local.work();
      return;
    }
    // The passes use the common pool themselves, and must not be handed a whole design there.
    List<FutureTask<Boolean>> workers =
        Stream.generate(() -> new FutureTask<>(local::work, true)).limit(local.threads).toList();
    try {
      for (FutureTask<Boolean> worker : workers) {
        Thread thread = new Thread(null, worker, "maskbook-sweep", STACK_BYTES);
        thread.setDaemon(true);
        thread.start();
      }
      workers.forEach(Parallel::result);
    } finally {
      local.stopped = true;
      workers.forEach(worker -> worker.cancel(true));
    }
  }

  /**
   * While a class is being initialised, any other thread that calls one of its lambdas waits for
   * that to end. A sweep in a static initialiser would wait for such a thread for ever.
   */
  private static boolean isInitialisingClass() {
    return StackWalker.getInstance()
        .walk(frames -> frames.anyMatch(frame -> frame.getMethodName().equals("<clinit>")));
  }

  @Override
  public void show(String task, double fraction) {
    run.show("");
  }

  @Override
  public boolean isCancelled() {
    return stopped || run.monitor.isCancelled();
  }

  private void work() {
    try {
      for (Turn turn = next(); turn != null; turn = next()) {
        take(turn);
        run.show("");
      }
    } catch (CancellationException | InterruptedException cancelled) {
      // Whoever stopped the run reports why: another worker, or the sweep's last checkpoint.
      if (!isCancelled()) {
        stopped = true;
        throw new CancellationException("Interrupted.");
      }
    } catch (RuntimeException | Error failure) {
      stopped = true;
      throw failure;
    }
  }

  private void take(Turn turn) {
    Design design = null;
    try {
      design = measure(turn);
    } catch (OutOfMemoryError full) {
      starve(turn);
    } finally {
      end(turn, design);
    }
  }

  private @Nullable Design measure(Turn turn) {
    Trial trial = run.trials.get(turn.number);
    String key = keys.get(turn.number);
    if (trial.maker() instanceof Trial.Computed) {
      try {
        trial = run.resolved(trial);
      } catch (InputException refused) {
        run.fail(turn.number, Measuring.reason(refused));
        return null;
      }
      key = run.keyIfDue(turn.number, trial);
    }
    if (key == null) {
      return null;
    }
    Design relative = trial.maker() instanceof Trial.Generated ? relative(turn.family) : null;
    Measuring.Outcome outcome = Measuring.of(trial, key, relative, run.keys, this);
    if (outcome.line().point().failure() != null) {
      // An interrupt can look like any failure.
      checkpoint();
    }
    run.finish(turn.number, outcome.line(), outcome.design());
    return outcome.design();
  }

  private synchronized @Nullable Design relative(Family family) {
    return recent.stream()
        .filter(held -> held.family == family)
        .map(Held::design)
        .findFirst()
        .orElse(null);
  }

  private synchronized @Nullable Turn next() throws InterruptedException {
    while (running > 0 && (running >= allowed || families.isEmpty() || isHeapFull())) {
      wait();
    }
    checkpoint();
    Family family =
        families.stream().filter(one -> one.open || !one.begun).findFirst().orElse(families.peek());
    if (family == null) {
      recent.clear();
      running += starved.isEmpty() ? 0 : 1;
      return starved.poll();
    }
    int number = family.waiting.remove();
    if (family.waiting.isEmpty()) {
      families.remove(family);
    }
    family.begun = true;
    running++;
    return new Turn(number, family, false);
  }

  private synchronized void starve(Turn turn) {
    recent.clear();
    if (turn.alone) {
      run.fail(turn.number, "Maskbook ran out of memory.");
    } else {
      allowed = Math.max(1, Math.min(allowed, running) / 2);
      starved.add(new Turn(turn.number, turn.family, true));
    }
  }

  private synchronized void end(Turn turn, @Nullable Design design) {
    running--;
    notifyAll();
    turn.family.open = true;
    if (design != null) {
      recent.addFirst(new Held(turn.family, design));
    }
    while (recent.size() > (isHeapFull() ? 1 : threads)) {
      recent.removeLast();
    }
  }

  private static boolean isHeapFull() {
    long live = 0;
    for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
      MemoryUsage collected = pool.getCollectionUsage();
      if (pool.getType() == MemoryType.HEAP && collected != null) {
        live += Math.min(collected.getUsed(), pool.getUsage().getUsed());
      }
    }
    return live > FULL * Runtime.getRuntime().maxMemory();
  }
}
