package dev.maskbook.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.flow.sweep.Digest;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Designs on different threads do not affect one another. */
class ThreadsTest {
  private static final Settings DEFAULT = Settings.DEFAULT;
  private static final String MACHINE =
      """
      width(4).
      main :- run(0, 0).
      run(Pc, Acc) :- mem(Pc, Op, Arg), Next is Pc + 1, do(Op, Arg, Acc, New), run(Next, New).
      do(add, Arg, Acc, New) :- mem(Arg, Word), New is Acc + Word.
      do(put, Arg, Acc, Acc) :- retractall(mem(Arg, _)), assertz(mem(Arg, Acc)).
      """;

  /** Every style, both technologies and several entrances, all under one name. */
  private static final List<Supplier<Design>> DESIGNS =
      List.of(
          () -> spec("eqn", Samples.FULL_ADDER, DEFAULT),
          () -> spec("eqn", Samples.FULL_ADDER, DEFAULT.withTech("scmos").withSeed(2)),
          () -> spec("pla", Samples.randomPla(1, 5, 3, 12), DEFAULT),
          () -> spec("pla", Samples.randomPla(2, 5, 3, 12), DEFAULT.withStyle("pla")),
          () -> spec("topo", Samples.MIRROR_ADDER, DEFAULT.withGoal(Goal.reduce(20))),
          () -> spec("pl", MACHINE, DEFAULT),
          () -> Adders.of("search", 6).with(DEFAULT.withStyle("tree")));

  @TempDir Path folder;
  private final AtomicInteger runs = new AtomicInteger();

  private static Design spec(String format, String text, Settings settings) {
    return Design.parse(Source.of("spec", text), format, settings);
  }

  private List<String> files(Design design) {
    return design.export(folder.resolve("run" + runs.incrementAndGet())).stream()
        .map(file -> Digest.of(UserFiles.bytes(file)))
        .toList();
  }

  private static <T> List<T> together(List<Supplier<T>> jobs) throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(jobs.size());
    CyclicBarrier start = new CyclicBarrier(jobs.size());
    try {
      List<Future<T>> futures = new ArrayList<>();
      for (Supplier<T> job : jobs) {
        futures.add(
            pool.submit(
                () -> {
                  start.await();
                  return job.get();
                }));
      }
      List<T> results = new ArrayList<>();
      for (Future<T> future : futures) {
        results.add(future.get());
      }
      return results;
    } finally {
      pool.shutdownNow();
    }
  }

  @Test
  void designsCompiledAtOnceWriteTheBytesThatTheyWriteAlone() throws Exception {
    List<Supplier<List<String>>> jobs = new ArrayList<>();
    DESIGNS.forEach(design -> jobs.add(() -> files(design.get())));
    assertThat(together(jobs)).isEqualTo(jobs.stream().map(Supplier::get).toList());
  }

  @Test
  void cancellingOneThreadLeavesAnotherThatSharesItsLevels() throws Exception {
    List<String> alone = files(DESIGNS.get(2).get());
    for (int patience : List.of(1, 30, 300)) {
      Design shared = DESIGNS.get(2).get();
      AtomicInteger asked = new AtomicInteger();
      Monitor impatient =
          new Monitor() {
            @Override
            public void show(String task, double fraction) {}

            @Override
            public boolean isCancelled() {
              return asked.incrementAndGet() > patience;
            }
          };
      Supplier<List<String>> cancelled =
          () -> {
            assertThatThrownBy(() -> shared.watchedBy(impatient).with(DEFAULT.withSeed(9)).masks())
                .isInstanceOf(CancellationException.class);
            return List.of();
          };
      assertThat(together(List.of(cancelled, () -> files(shared), () -> files(shared))))
          .containsExactly(List.of(), alone, alone);
    }
  }
}
