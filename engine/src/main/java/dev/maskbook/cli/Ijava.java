package dev.maskbook.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * An IJava kernel that Jupyter knows. It is told by its jar, as its name is the user's choice.
 *
 * @param variables the environment variables that its kernel is started with
 */
record Ijava(Path jar, String version, Map<String, String> variables) {
  /** The series that our kernel, which reaches into IJava's private fields, is tested on. */
  static final String SERIES = "1.4";

  boolean isTested() {
    return version.startsWith(SERIES + ".");
  }

  /** The series before is built on the same base kernel, and many still have it. */
  boolean isUsable() {
    return isTested() || version.startsWith("1.3.");
  }

  /** Those in one of Jupyter's data folders. */
  static List<Ijava> in(Path dataFolder) {
    File[] kernels = dataFolder.resolve("kernels").toFile().listFiles();
    return Arrays.stream(Objects.requireNonNullElse(kernels, new File[0]))
        .filter(kernel -> !kernel.getName().equals(KernelSpec.NAME))
        .sorted()
        .flatMap(kernel -> ofKernel(kernel.toPath()).stream())
        .toList();
  }

  private static List<Ijava> ofKernel(Path kernel) {
    List<Ijava> found = new ArrayList<>();
    try {
      JsonNode spec = new ObjectMapper().readTree(kernel.resolve(KernelSpec.FILE).toFile());
      Map<String, String> variables = new TreeMap<>();
      spec.path("env")
          .properties()
          .forEach(is -> variables.put(is.getKey(), is.getValue().asText()));
      for (JsonNode word : spec.path("argv")) {
        if (word.asText().contains(".jar")) {
          JupyterFolders.folders(word.asText().replace("{resource_dir}", kernel.toString()))
              .forEach(
                  jar -> version(jar).ifPresent(is -> found.add(new Ijava(jar, is, variables))));
        }
      }
      return found;
    } catch (IOException | InvalidPathException someoneElsesBrokenKernel) {
      return List.of();
    }
  }

  private static Optional<String> version(Path jar) {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      ZipEntry metadata = zip.getEntry("ijava-kernel-metadata.json");
      return metadata == null
          ? Optional.empty()
          : Optional.of(
              new ObjectMapper().readTree(zip.getInputStream(metadata)).path("version").asText());
    } catch (IOException noJar) {
      return Optional.empty();
    }
  }
}
