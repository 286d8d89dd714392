package dev.maskbook.kernel;

import dev.maskbook.display.MaskViews;
import dev.maskbook.display.Results;
import dev.maskbook.flow.Design;
import dev.maskbook.output.Shown;
import dev.maskbook.run.Monitor;
import dev.maskbook.views.Charts;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.logging.Logger;

/** Loads and compiles, while the user is still reading, what would make the first cells slow. */
final class WarmUp {
  private WarmUp() {}

  static void start(IjavaShell java) {
    background(
        () -> {
          java.warmUp();
          return java;
        });
    background(
        () -> {
          Design design = Design.equations("warm", "y = a ^ b\nz = a*b + c");
          return List.of(
              Results.summary(design),
              Renderers.data(MaskViews.of(design, Monitor.NONE)),
              Shown.chart(Charts.annealing(design)));
        });
  }

  private static void background(Callable<Object> work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.call();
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
