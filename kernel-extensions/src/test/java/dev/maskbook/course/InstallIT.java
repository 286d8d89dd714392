package dev.maskbook.course;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The routes of tools/try-install that need no download, on what this build has made. */
@DisabledIfSystemProperty(named = "quick", matches = ".*", disabledReason = "It makes no archive.")
class InstallIT {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"archive", "maven"})
  void withAJdk(String route) throws Exception {
    Map<String, String> build =
        Map.of(
            "REPOSITORY",
            System.getProperty("maven.repository"),
            "PATH",
            String.join(
                File.pathSeparator,
                Path.of(System.getProperty("java.home"), "bin").toString(),
                Path.of(System.getProperty("maven.home"), "bin").toString(),
                System.getenv("PATH")));
    take(route, build);
  }

  @ParameterizedTest
  @ValueSource(strings = {"kernel", "jars"})
  void withAJupyter(String route) throws Exception {
    take(route, Map.of("MASKBOOK_ENV", Workplace.environment().toString()));
  }

  private void take(String route, Map<String, String> variables) throws Exception {
    assertThat(
            new Workplace(folder, variables)
                .succeed("bash", Workplace.HOME.resolve("tools/try-install"), route))
        .contains("passed after");
  }
}
