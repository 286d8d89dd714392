package dev.maskbook.course;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher and the JVM as users have them. Most other tests have only the quick compiler. */
class LargeWorkIT {
  private static final String QUICK_ONLY = "-XX:TieredStopAtLevel=1";

  @TempDir Path folder;

  private String compile(String name, String spec) throws Exception {
    Path place = Files.createDirectory(folder.resolve(name));
    Files.writeString(place.resolve("sum.eqn"), spec);
    return new Workplace(place, Map.of("MASKBOOK_JAVA_OPTIONS", "-XX:+PrintCommandLineFlags"))
        .succeed(Workplace.HOME.resolve("maskbook"), "compile", "sum.eqn", "-o", ".");
  }

  @Test
  void aLongSpecGetsTheOptimisingCompilerAndTheSameFiles() throws Exception {
    StringBuilder spec = new StringBuilder();
    for (int bit = 0; bit < 4; bit++) {
      spec.append(
          "s# = a# ^ b# ^ c#\nc@ = a#*b# + c#*(a# + b#)\n"
              .replace("#", String.valueOf(bit))
              .replace("@", String.valueOf(bit + 1)));
    }
    assertThat(compile("short", spec.toString())).contains(QUICK_ONLY);
    assertThat(compile("long", spec + "# A remark.\n".repeat(6000))).doesNotContain(QUICK_ONLY);
    for (String file : List.of("sum.gds", "sum.cir", "sum.svg")) {
      assertThat(folder.resolve("long").resolve(file))
          .hasSameBinaryContentAs(folder.resolve("short").resolve(file));
    }
  }
}
