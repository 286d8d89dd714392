package dev.maskbook.magics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.output.Shown;
import dev.maskbook.run.CompilerFault;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

class MagicTaskTest {
  private static int endless(int depth) {
    return endless(depth + 1) + 1;
  }

  private static void run(Callable<Outcome> work) {
    new MagicTask(new Notebook(), () -> false).run(work);
  }

  @Test
  void runningOutOfStackOrMemoryOnAnyThreadGivesAShortMessage() {
    assertThatThrownBy(() -> run(() -> new Outcome().text("" + endless(0))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("ran out of stack");
    assertThatThrownBy(
            () ->
                run(
                    () ->
                        CompletableFuture.supplyAsync(
                                () -> new Outcome().text("" + new long[Integer.MAX_VALUE].length))
                            .join()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("ran out of memory");
  }

  @Test
  void anyOtherFailureIsOurFault() {
    assertThatThrownBy(() -> run(() -> new Outcome().text(List.<String>of().get(0))))
        .isInstanceOf(CompilerFault.class)
        .hasCauseInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void aSearchThatPlotsGetsALiveChart() {
    List<Shown> live = new ArrayList<>();
    CountDownLatch charted = new CountDownLatch(1);
    MagicTask job =
        new MagicTask(
            new CellOutput() {
              @Override
              public void show(String id, Shown output) {
                live.add(output);
                charted.countDown();
              }

              @Override
              public void replace(String id, Shown output) {
                live.add(output);
              }
            },
            () -> false);
    job.plot(new Monitor.Series("simple", "total width (λ)", "delay (ns)"), 100, 5);
    job.run(
        () -> {
          charted.await();
          return new Outcome().text("done");
        });
    assertThat(live.get(0).data().get("image/svg+xml")).contains("simple", "total width");
    assertThat(live).last().hasToString("done");
  }
}
