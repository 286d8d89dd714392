package dev.maskbook.kernel;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.run.CompilerFault;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Registers the kernel inside a conda environment that has IJava, and nowhere else. */
public final class KernelSpec {
  /** From this Java on, Tablesaw's dependencies would print warnings into the first cell. */
  private static final int FIRST_TO_WARN = 23;

  /** Of a 2 GB container, this leaves 700 MB to Jupyter, JShell's compiler and the JVM itself. */
  private static final int HEAP_PERCENT = 65;

  /**
   * JupyterLab 4.6's debugger throws an error after every cell of a kernel that it cannot debug.
   */
  private static final String NO_DEBUGGER =
      "{\"disabledExtensions\": {\"@jupyterlab/debugger-extension\": true}}\n";

  private KernelSpec() {}

  /** Takes the environment's folder. */
  public static void main(String[] args) throws IOException {
    Path kernels = Path.of(args[0], "share", "jupyter", "kernels").toAbsolutePath();
    Path ijava;
    try (Stream<Path> files = Files.list(kernels.resolve("java"))) {
      ijava =
          files
              .filter(file -> UserFiles.suffix(file).equals("jar"))
              .findFirst()
              .orElseThrow(() -> new IOException("There is no IJava jar in " + kernels + "."));
    }
    Map<String, Object> spec = new TreeMap<>();
    // Our jar comes first, or IJava's old copies of common libraries would hide ours.
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djava.awt.headless=true",
                "-XX:MaxRAMPercentage=" + HEAP_PERCENT,
                "-cp",
                jar() + File.pathSeparator + ijava,
                "dev.maskbook.kernel.MaskbookKernel",
                "{connection_file}"));
    if (Runtime.version().feature() >= FIRST_TO_WARN) {
      command.addAll(
          1,
          List.of("--enable-native-access=ALL-UNNAMED", "--sun-misc-unsafe-memory-access=allow"));
    }
    spec.put("argv", command);
    // Java draws no text at all without a font. The environment's configuration lists its own fonts
    // too.
    Path fonts = Path.of(args[0], "etc", "fonts", "fonts.conf").toAbsolutePath();
    if (Files.exists(fonts)) {
      spec.put("env", Map.of("FONTCONFIG_FILE", fonts.toString()));
    }
    spec.put("display_name", "Maskbook");
    spec.put("language", "java");
    spec.put("interrupt_mode", "message");
    UserFiles.write(
        Map.of(
            kernels.resolve("maskbook").resolve("kernel.json"),
            new ObjectMapper().writerWithDefaultPrettyPrinter().writeValueAsBytes(spec),
            Path.of(args[0], "etc", "jupyter", "labconfig", "page_config.d", "maskbook.json"),
            NO_DEBUGGER.getBytes(StandardCharsets.UTF_8)));
  }

  /** The jar that this class came from. */
  static Path jar() {
    try {
      return Path.of(KernelSpec.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException malformed) {
      throw new CompilerFault("Maskbook cannot find its own jar.", malformed);
    }
  }
}
