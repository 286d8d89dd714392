package dev.maskbook.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.run.Figures;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What Jupyter needs to start our kernel on the JDK that is running now: a folder with a command
 * line and a copy of the jar, so that the original may be rebuilt or deleted.
 */
record KernelSpec(Path folder, Ijava ijava) {
  static final String NAME = "maskbook";
  static final String FILE = "kernel.json";
  static final String MAIN_CLASS = "dev.maskbook.kernel.MaskbookKernel";
  static final Path JDK = Path.of(System.getProperty("java.home"));

  /** From this Java on, Tablesaw's dependencies would print warnings into the first cell. */
  private static final int FIRST_TO_WARN = 23;

  /** Of a 2 GB container, this leaves 700 MB to Jupyter, JShell's compiler and the JVM itself. */
  private static final int HEAP_PERCENT = 65;

  /**
   * A cell runs each stage once, so on few cores it competes with the JVM's own threads. One
   * collector thread and shallower inlining leave it more of the machine.
   */
  private static final List<String> FOR_SHORT_WORK =
      List.of(
          "-XX:+UseSerialGC",
          "-XX:FreqInlineSize=120",
          "-XX:MaxInlineLevel=9",
          "-XX:InlineSmallCode=1000");

  static Path folderIn(Path dataFolder) {
    return dataFolder.resolve("kernels").resolve(NAME);
  }

  /** Writes the files that differ from those that are there, and says whether any did. */
  boolean write(Path kernelJar) {
    // Jupyter ignores the folder until the second file is there.
    Map<Path, byte[]> files = new LinkedHashMap<>();
    if (!isCopy(kernelJar, jar())) {
      files.put(jar(), UserFiles.bytes(kernelJar));
    }
    byte[] json = (json().toPrettyString() + "\n").getBytes(StandardCharsets.UTF_8);
    Path file = folder.resolve(FILE);
    if (!Files.isRegularFile(file) || !Arrays.equals(json, UserFiles.bytes(file))) {
      files.put(file, json);
    }
    UserFiles.write(files);
    return !files.isEmpty();
  }

  private static boolean isCopy(Path original, Path copy) {
    try {
      return Files.mismatch(original, copy) < 0;
    } catch (IOException absent) {
      return false;
    }
  }

  private Path jar() {
    return folder.resolve("maskbook-kernel-all.jar");
  }

  private JsonNode json() {
    List<String> command = new ArrayList<>(List.of(JDK.resolve("bin").resolve("java").toString()));
    if (Runtime.version().feature() >= FIRST_TO_WARN) {
      command.addAll(
          List.of("--enable-native-access=ALL-UNNAMED", "--sun-misc-unsafe-memory-access=allow"));
    }
    command.addAll(FOR_SHORT_WORK);
    // Our jar comes first, or IJava's old copies of common libraries would hide ours.
    Collections.addAll(command, "-Djava.awt.headless=true", "-XX:MaxRAMPercentage=" + HEAP_PERCENT);
    Collections.addAll(command, "-cp", jar() + File.pathSeparator + ijava.jar());
    Collections.addAll(command, MAIN_CLASS, "{connection_file}");
    Map<String, String> variables = new TreeMap<>(ijava.variables());
    // Java draws no text at all without a font. Conda's JDK lies in lib/jvm of an environment whose
    // configuration lists its own fonts too.
    Path fonts = JDK.resolve("../../etc/fonts/fonts.conf").normalize();
    if (JDK.endsWith("lib/jvm") && Files.exists(fonts)) {
      variables.put("FONTCONFIG_FILE", fonts.toString());
    }
    return new ObjectMapper()
        .valueToTree(
            new Figures()
                .with("argv", command)
                .with("display_name", "Maskbook")
                .with("env", variables)
                .with("interrupt_mode", "message")
                .with("language", "java"));
  }
}
