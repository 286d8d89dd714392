package dev.maskbook.course;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.flow.Version;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** The LGPL asks that its text goes with every copy of JFreeChart. */
class LicenceIT {
  private static final String FILE = "third-party/jfreechart/LICENSE.txt";
  private static final String TARGET = System.getProperty("maskbook.target", "target");
  private static final String[] LGPL = {
    "GNU LESSER GENERAL PUBLIC LICENSE", "Version 2.1", "END OF TERMS AND CONDITIONS"
  };

  @Test
  void theKernelsJarHoldsIt() throws Exception {
    Path jar =
        Workplace.HOME.resolve(Path.of("kernel-extensions", TARGET, "maskbook-kernel-all.jar"));
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      byte[] text = zip.getInputStream(zip.getEntry("META-INF/" + FILE)).readAllBytes();
      assertThat(new String(text, StandardCharsets.UTF_8)).contains(LGPL);
    }
  }

  @Test
  @DisabledIfSystemProperty(named = "quick", matches = ".*", disabledReason = "It has no archive.")
  void theReleaseHoldsIt(@TempDir Path folder) throws Exception {
    String release = "maskbook-" + Version.number();
    Path archive = Workplace.HOME.resolve(Path.of(TARGET, release + ".tar.gz"));
    assertThat(
            new Workplace(folder, Map.of()).succeed("tar", "-xzOf", archive, release + "/" + FILE))
        .contains(LGPL);
  }
}
