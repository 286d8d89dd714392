package dev.maskbook.layout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.style.LayoutStyles;
import dev.maskbook.masks.Masks;
import dev.maskbook.source.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

class StylesTest {
  private static String masks(String style, String tech) {
    String spec = "y[0] = a[0] ^ b[0]\ny[1] = a[1] ^ b[1] ^ (a[0] * b[0])\n";
    Masks masks =
        Design.parse(
                Source.of("sum", spec), "eqn", Settings.DEFAULT.withStyle(style).withTech(tech))
            .masks();
    return masks.technology().layers().stream().map(masks::region).toList().toString();
  }

  @Test
  void designsOnManyThreadsGetTheMasksThatEachGetsAlone() throws Exception {
    List<Callable<String>> jobs = new ArrayList<>();
    for (String style : LayoutStyles.names()) {
      if (style.equals("die")) {
        continue; // It takes finished cells, which equations alone do not bring.
      }
      jobs.add(() -> masks(style, "scn3me"));
      if (!style.equals("rows")) {
        jobs.add(() -> masks(style, "scmos"));
      }
    }
    ExecutorService threads = Executors.newFixedThreadPool(jobs.size());
    try {
      List<Future<String>> together = threads.invokeAll(jobs);
      for (int i = 0; i < jobs.size(); i++) {
        assertThat(together.get(i).get()).isEqualTo(jobs.get(i).call());
      }
    } finally {
      threads.shutdownNow();
    }
  }
}
