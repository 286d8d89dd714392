package dev.maskbook.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Jupyter's data folders, each of which may hold kernels.
 *
 * @param searched in the order in which Jupyter looks
 * @param user the user's own
 * @param program the Jupyter that named them; without one, they are those of Jupyter's manual
 */
record JupyterFolders(List<Path> searched, Path user, @Nullable Path program) {
  static JupyterFolders find(Map<String, String> variables) {
    Path user = userFolder(variables);
    Optional<Path> program =
        folders(variables.get("PATH"))
            .flatMap(folder -> Stream.of(folder.resolve("jupyter"), folder.resolve("jupyter.exe")))
            .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
            .findFirst();
    List<Path> named = program.map(jupyter -> ask(jupyter, variables)).orElse(List.of());
    if (!named.isEmpty()) {
      return new JupyterFolders(named, user, program.orElseThrow());
    }
    Stream<Path> prefixes =
        Stream.of(variables.get("CONDA_PREFIX"), variables.get("VIRTUAL_ENV"), "/usr/local", "/usr")
            .flatMap(JupyterFolders::folders);
    List<Path> searched = new ArrayList<>(folders(variables.get("JUPYTER_PATH")).toList());
    searched.add(user);
    prefixes.map(JupyterFolders::inPrefix).forEach(searched::add);
    return new JupyterFolders(searched, user, null);
  }

  static JupyterFolders only(Path folder) {
    return new JupyterFolders(List.of(folder), folder, null);
  }

  static Path inPrefix(Path prefix) {
    return prefix.toAbsolutePath().normalize().resolve("share").resolve("jupyter");
  }

  /** The folder of the Python installation or environment that Jupyter runs in. */
  Optional<Path> ofEnvironment() {
    return searched.stream()
        .filter(
            folder ->
                folder.endsWith("share/jupyter")
                    && Stream.of("../../bin/jupyter", "../../Scripts/jupyter.exe")
                        .anyMatch(jupyter -> Files.exists(folder.resolve(jupyter).normalize())))
        .findFirst();
  }

  /** No folders, if the program does not answer as Jupyter does. */
  private static List<Path> ask(Path jupyter, Map<String, String> variables) {
    ProcessBuilder question =
        new ProcessBuilder(jupyter.toString(), "--paths", "--json")
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    question.environment().clear();
    question.environment().putAll(variables);
    try {
      Process process = question.start();
      process.getOutputStream().close();
      List<Path> folders = new ArrayList<>();
      for (JsonNode folder : new ObjectMapper().readTree(process.getInputStream()).path("data")) {
        folders.add(Path.of(folder.asText()).toAbsolutePath().normalize());
      }
      return folders;
    } catch (IOException broken) {
      return List.of();
    }
  }

  private static Path userFolder(Map<String, String> variables) {
    String home = variables.getOrDefault("HOME", System.getProperty("user.home"));
    Path usual =
        System.getProperty("os.name", "").startsWith("Mac")
            ? Path.of(home, "Library", "Jupyter")
            : Stream.of("APPDATA", "XDG_DATA_HOME")
                .flatMap(name -> folders(variables.get(name)))
                .findFirst()
                .orElse(Path.of(home, ".local", "share"))
                .resolve("jupyter");
    return folders(variables.get("JUPYTER_DATA_DIR"))
        .findFirst()
        .orElse(usual.toAbsolutePath().normalize());
  }

  /** The entries of a variable such as PATH. */
  static Stream<Path> folders(@Nullable String list) {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(Objects.requireNonNullElse(list, ""))
        .filter(entry -> !entry.isEmpty())
        .map(entry -> Path.of(entry).toAbsolutePath().normalize());
  }
}
