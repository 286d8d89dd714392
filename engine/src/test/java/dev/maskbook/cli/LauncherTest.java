package dev.maskbook.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.testing.Judges;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The launcher's care of the class-data archive, with a stand-in for Java that notes how it was
 * called.
 */
class LauncherTest {
  private static final String JAVA =
      """
      #!/bin/sh
      for word; do
        case $word in
          -XX:ArchiveClassesAtExit=*) echo make >>calls; [ -e unable ] || echo classes >"${word#*=}"; exit ;;
          -XX:SharedArchiveFile=*) echo shared >>calls; exit ;;
        esac
      done
      echo plain >>calls
      """;

  @TempDir Path home;

  @Test
  void theArchiveIsMadeOnceAndAgainWhenItIsStaleOrGone() throws IOException {
    Files.copy(Judges.HOME.resolve("maskbook"), home.resolve("maskbook"));
    for (String folder :
        List.of("pom.xml", "catalogs", "technology", "engine/pom.xml", "engine/src/main")) {
      Files.createDirectories(home.resolve(folder));
    }
    assertThat(Judges.write(home.resolve("bin/java"), JAVA).toFile().setExecutable(true)).isTrue();
    Path jar = Judges.write(home.resolve(".maskbook/engine.jar"), "first");
    assertThat(calls()).containsExactly("make", "shared");
    assertThat(calls()).containsExactly("shared");
    Files.delete(home.resolve(".maskbook/engine.jsa"));
    assertThat(calls()).containsExactly("make", "shared");
    Judges.write(jar, "the second");
    assertThat(calls()).containsExactly("make", "shared");

    Judges.write(home.resolve("unable"), "");
    Files.writeString(home.resolve("bin/java"), JAVA + "# another version\n");
    assertThat(calls()).containsExactly("make", "plain");
    assertThat(calls()).containsExactly("plain");
  }

  private List<String> calls() throws IOException {
    Files.deleteIfExists(home.resolve("calls"));
    Judges.Run run =
        Judges.run(
            home,
            "env",
            "-u",
            "MASKBOOK_ENV",
            "PATH=" + home.resolve("bin") + ":" + System.getenv("PATH"),
            "bash",
            "maskbook",
            "--version");
    assertThat(run).isEqualTo(new Judges.Run(0, ""));
    return Files.readAllLines(home.resolve("calls"));
  }
}
