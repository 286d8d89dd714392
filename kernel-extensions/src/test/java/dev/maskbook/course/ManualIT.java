package dev.maskbook.course;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the examples of the README and the manual, each page's in order and in an emptied folder:
 * cells in the real kernel, and commands through the launcher. To save time the pages share one
 * kernel; {@code -Dmaskbook.manual=NAME} runs a page alone.
 */
class ManualIT {
  @TempDir static Path folder;
  private static Workplace place;
  private static RunningKernel kernel;

  @BeforeAll
  static void start() throws IOException {
    Workplace.environment();

    place =
        new Workplace(
            folder,
            Map.of(
                "PATH",
                Workplace.HOME + File.pathSeparator + System.getenv("PATH"),
                "LAUNCHER",
                Workplace.HOME.resolve("maskbook").toString(),
                "JAVA_TOOL_OPTIONS",
                "-XX:TieredStopAtLevel=1"));
  }

  @AfterAll
  static void stop() throws Exception {
    if (kernel != null) {
      kernel.close();
    }
  }

  @ParameterizedTest
  @MethodSource("dev.maskbook.course.Page#chosen")
  void theExamplesRun(Page page) throws Exception {
    place.succeed("find", ".", "-mindepth", 1, "!", "-name", "output*.log", "-delete");
    Path launcher =
        Files.writeString(folder.resolve("maskbook"), "#!/bin/sh\nexec \"$LAUNCHER\" \"$@\"\n");
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
    for (Page.Block block : page.blocks()) {
      if (block.kind() == Page.Kind.CELL) {
        runCell(block, block.text());
      } else if (block.kind() == Page.Kind.SHELL) {
        runCommands(block);
      } else if (block.kind() == Page.Kind.FILE) {
        write(block, page);
      }
    }
  }

  private static void runCell(Page.Block block, String code) throws IOException {
    if (kernel == null) {
      kernel = new RunningKernel(place, "maskbook");
    }
    JsonNode result = kernel.run(code);
    assertThat(result.get("status").asText())
        .as("%s: %s", block.place(), result.findValues("traceback"))
        .isEqualTo("ok");
    assertThat(result.findValuesAsText("name"))
        .as("%s: %s", block.place(), result.findValues("text"))
        .doesNotContain("stderr");
  }

  private static void runCommands(Page.Block block) throws Exception {
    for (ShellLine line : ShellLine.of(block)) {
      Workplace.Finished finished =
          line.isRun()
              ? place.run("bash", "-o", "pipefail", "-c", line.text())
              : place.run("bash", "-n", "-c", line.text());
      assertThat(finished.status())
          .as("%s: %s%n%s", block.place(), line.text(), finished.output())
          .isEqualTo(line.isRun() ? line.status() : 0);
    }
  }

  /** A file that no other example names is read here, as a spec. */
  private static void write(Page.Block block, Page page) throws Exception {
    Path file = folder.resolve(block.fileName());
    Files.createDirectories(file.getParent());
    Files.writeString(file, block.text());
    if (block.fileName().endsWith(".xml")) {
      DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());
    } else if (page.blocks().stream()
        .noneMatch(other -> other != block && runs(other, block.fileName()))) {
      runCell(block, "%read " + block.fileName());
    }
  }

  private static boolean runs(Page.Block block, String fileName) {
    return block.kind() == Page.Kind.SHELL
        ? ShellLine.of(block).stream()
            .anyMatch(line -> line.isRun() && line.text().contains(fileName))
        : block.kind() != Page.Kind.TEXT && block.text().contains(fileName);
  }
}
