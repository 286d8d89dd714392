package dev.maskbook.kernel;

import dev.maskbook.display.MaskViews;
import dev.maskbook.display.Results;
import dev.maskbook.flow.Design;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.output.Shown;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Name;
import dev.maskbook.views.Charts;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.logging.Logger;

/**
 * Does, while the user is still reading, what would make the first cells slow. It loads the
 * classes, and then practises on a few designs, so that the JVM compiles the engine's loops.
 */
final class WarmUp implements Monitor {
  /** The narrow ones are small enough to get a schematic beside their masks. */
  private static final List<Integer> PRACTICE_BITS = List.of(2, 12, 3, 16, 2, 14, 3);

  private volatile boolean stopped;

  void start(IjavaShell java) {
    background(
        () -> {
          java.warmUp();
          return java;
        });
    background(
        () -> {
          Design first = Design.equations("warm", "y = a ^ b\nz = a*b + c");
          display(first, Monitor.NONE);
          Shown chart = Shown.chart(Charts.annealing(first));
          PRACTICE_BITS.forEach(bits -> display(Design.of(accumulator(bits)), this));
          return chart;
        });
  }

  /** Ends the practice, which would only take a core from a cell. */
  void stop() {
    stopped = true;
  }

  @Override
  public void show(String task, double fraction) {}

  @Override
  public boolean isCancelled() {
    return stopped;
  }

  /** Has registers and a carry chain, so that every pass has work to do. */
  private static Logic accumulator(int bits) {
    LogicBuilder logic = new LogicBuilder("practice");
    int carry = logic.input(Name.of("carry"));
    for (int bit = 0; bit < bits; bit++) {
      int in = logic.input(Name.of("in" + bit));
      int kept = logic.register(Name.of("kept" + bit), false);
      logic.output(Name.of("out" + bit), kept);
      logic.next(kept, logic.xor(logic.xor(in, kept), carry));
      carry = logic.or(logic.and(in, kept), logic.and(logic.xor(in, kept), carry));
    }
    return logic.build();
  }

  private static void display(Design design, Monitor monitor) {
    Design watched = design.watchedBy(monitor);
    Renderers.data(Results.summary(watched));
    Renderers.data(MaskViews.of(watched, monitor));
  }

  private static void background(Callable<Object> work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.call();
              } catch (CancellationException cancelled) {
                Logger.getLogger(WarmUp.class.getName()).fine("A cell has ended the warm-up.");
              } catch (Exception failure) {
                // The cell that needs the same thing will fail too, and say why.
                Logger.getLogger(WarmUp.class.getName()).severe("Warming up failed: " + failure);
              }
            },
            "maskbook-warm-up");
    thread.setDaemon(true);
    thread.start();
  }
}
