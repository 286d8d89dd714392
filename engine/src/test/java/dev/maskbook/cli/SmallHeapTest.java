package dev.maskbook.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.testing.Judges;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SmallHeapTest {
  @Test
  void aDesignThatCannotFitIsToldSoBeforeItIsPlaced(@TempDir Path folder) {
    Judges.write(
        folder.resolve("wide.eqn"),
        IntStream.range(0, 1900)
            .mapToObj(i -> "y%d = a%d ^ b%d\n".formatted(i, i % 50, i / 50))
            .collect(Collectors.joining()));
    Judges.Run run =
        Judges.run(
            folder,
            Judges.java(Main.class, "compile", "wide.eqn", "-o", "out").stream()
                .map(word -> word.startsWith("-Xmx") ? "-Xmx20m" : word)
                .toArray());
    assertThat(run.output()).contains("will not fit in", "MASKBOOK_JAVA_OPTIONS=-Xmx1g");
    assertThat(run.status()).isNotZero();
    assertThat(folder.resolve("out")).doesNotExist();
  }
}
