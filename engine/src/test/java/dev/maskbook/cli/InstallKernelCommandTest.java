package dev.maskbook.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.maskbook.source.InputException;
import dev.maskbook.testing.Judges;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** With stand-ins for Jupyter and IJava. The kernel module's InstallIT uses the real ones. */
class InstallKernelCommandTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path folder;
  private final StringWriter warnings = new StringWriter();
  private final Map<String, String> variables = new HashMap<>();
  private Path user;
  private Path environment;
  private Path jar;

  @BeforeEach
  void aJupyterWithoutKernels() throws IOException {
    user = folder.resolve("my data");
    environment = folder.resolve("an env/share/jupyter");
    jar = Judges.write(folder.resolve("release/kernel.jar"), "first");
    String paths =
        JSON.writeValueAsString(Map.of("data", List.of(user.toString(), environment.toString())));
    Path jupyter =
        Judges.write(folder.resolve("an env/bin/jupyter"), "#!/bin/sh\necho '" + paths + "'\n");
    assertThat(jupyter.toFile().setExecutable(true)).isTrue();
    variables.put("PATH", jupyter.getParent().toString());
    variables.put("JUPYTER_DATA_DIR", user.toString());
  }

  private Path ijava(Path data, String name, String version) throws IOException {
    Path kernel = data.resolve("kernels").resolve(name);
    Judges.write(
        kernel.resolve("kernel.json"),
        """
        {"argv": ["java", "-jar", "{resource_dir}/k.jar", "{connection_file}"],
         "env": {"IJAVA_COMPILER_OPTS": "-g"}}
        """);
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(kernel.resolve("k.jar")))) {
      zip.putNextEntry(new ZipEntry("ijava-kernel-metadata.json"));
      zip.write(("{\"version\": \"" + version + "\"}").getBytes(StandardCharsets.UTF_8));
    }
    return kernel.resolve("k.jar");
  }

  private Map<String, Object> install(String... options) {
    InstallKernelCommand command = new InstallKernelCommand();
    ArgumentParser.parser(command).parseArgs(options);
    return command.install(jar, variables, new Console(new PrintWriter(warnings, true))).json();
  }

  /** But for the one that is due when the tests themselves run on the launcher's JDK. */
  private void assertNoWarning() {
    assertThat(warnings.toString().lines())
        .allMatch(line -> line.contains("runs on the JDK in " + Judges.HOME));
  }

  @Test
  void theKernelHasItsOwnJarWhichIsReplacedOnlyWhenItDiffers() throws IOException {
    Judges.write(user.resolve("kernels/broken/kernel.json"), "{");
    ijava(user, "old", "1.2.0");
    Path ijava = ijava(environment, "renamed", "1.4.0");
    assertThat(install("--seed", "3")).containsEntry("changed", true);
    Path copy = user.resolve("kernels/maskbook/maskbook-kernel-all.jar");
    JsonNode spec = JSON.readTree(copy.resolveSibling("kernel.json").toFile());
    assertThat(spec.get("argv"))
        .map(JsonNode::asText)
        .containsSequence("-cp", copy + File.pathSeparator + ijava, KernelSpec.MAIN_CLASS);
    assertThat(spec.at("/env/IJAVA_COMPILER_OPTS").asText()).isEqualTo("-g");
    assertThat(install()).containsEntry("changed", false);

    Files.writeString(jar, "other");
    assertThat(copy).hasContent("first");
    Files.writeString(copy.resolveSibling("kernel.json"), "{\"argv\"");
    assertThat(install("--user")).containsEntry("changed", true);
    assertThat(copy).hasContent("other");
    assertThat(JSON.readTree(copy.resolveSibling("kernel.json").toFile())).isEqualTo(spec);
    assertNoWarning();
  }

  @Test
  void aKernelThatJupyterWillNotStartGetsAWarning() throws IOException {
    ijava(environment, "java", "1.3.0");
    install();
    assertThat(warnings.toString()).contains("IJava 1.3.0; Maskbook is tested only on 1.4");
    assertThat(install("--sys-prefix"))
        .containsEntry("kernel", environment.resolve("kernels/maskbook").toString());
    assertThat(warnings.toString()).contains(user.resolve("kernels/maskbook") + " first");
    install("--prefix", folder.resolve("elsewhere").toString());
    assertThat(folder.resolve("elsewhere/share/jupyter/kernels/maskbook/kernel.json")).exists();
    assertThat(warnings.toString()).contains("Add it to JUPYTER_PATH");
  }

  @Test
  void withoutJupyterOnThePathItsUsualFoldersAndAGivenPrefixAreSearched() throws IOException {
    Path ijava = ijava(environment, "java", "1.4.0");
    variables.remove("PATH");
    assertThat(install("--prefix", folder.resolve("an env").toString()))
        .containsEntry("ijava", ijava.toString());
    variables.put("CONDA_PREFIX", folder.resolve("an env").toString());
    assertThat(install()).containsEntry("ijava", ijava.toString());
    assertNoWarning();
  }

  @Test
  void whatIsMissingIsNamedAndNothingIsWritten() throws IOException {
    assertThatThrownBy(this::install)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("has no IJava kernel", environment.toString(), "conda install");
    ijava(environment, "java", "2.0.0");
    assertThatThrownBy(this::install)
        .hasMessageContaining("is IJava 2.0.0, and Maskbook needs IJava 1.4");
    assertThatThrownBy(() -> install("--user", "--sys-prefix")).hasMessageContaining("only one");
    variables.remove("PATH");
    assertThatThrownBy(this::install).hasMessageContaining("no working Jupyter on the PATH");
    assertThat(user).doesNotExist();
  }
}
