package dev.maskbook.formats.spice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.maskbook.formats.ExternalProgram;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Limit;
import dev.maskbook.testing.Judges;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NgspiceTest {
  private static final String RC =
      """
      * One nanosecond
      V1 a 0 pwl(0 0 1p 1) ac 1
      R1 a b 1k
      C1 b 0 1p
      .save v(b)
      .tran 1p 5n
      .measure tran delay when v(b)=0.5
      .end
      """;

  @BeforeEach
  void requireNgspice() {
    Judges.require("ngspice", "ngspice");
  }

  @Test
  void oneSessionGivesWhatTheoryDoes() {
    assertThat(Ngspice.measure(RC, Monitor.NONE).get("delay")).isCloseTo(0.693e-9, within(2e-12));
    try (Ngspice ngspice = Ngspice.start(RC, Monitor.NONE)) {
      ngspice.load();
      assertThat(ngspice.analyse("run", 0).curves().get("v(b)").at(1e-9))
          .isCloseTo(1 - Math.exp(-1), within(1e-3));
      var curves = ngspice.analyse("ac dec 50 1meg 1g", 0).curves();
      double cornerHz = 1e9 / (2 * Math.PI);
      assertThat(curves.get("v(b)").at(cornerHz)).isCloseTo(Math.sqrt(0.5), within(1e-3));
      assertThat(curves.get("phase v(b)").at(cornerHz)).isCloseTo(-45, within(0.1));
    }
  }

  @Test
  void endlessWorkStopsAtTheLimitOrWhenCancelled() {
    ExternalProgram.Limits usual = Ngspice.LIMITS;
    Limit second = new Limit("Test", 1, "seconds");
    var brief = new ExternalProgram.Limits(second, usual.memory(), usual.output(), "", null);
    Monitor impatient =
        (task, fraction) -> {
          if (fraction > 0) {
            throw new CancellationException();
          }
        };
    assertThatThrownBy(() -> runForLong(brief, Monitor.NONE)).hasMessageContaining("1 seconds");
    assertThatThrownBy(() -> runForLong(usual, impatient))
        .isInstanceOf(CancellationException.class);
    assertThat(ProcessHandle.current().children())
        .noneMatch(child -> child.info().commandLine().orElse("").endsWith("ngspice -n -p"));
  }

  private static void runForLong(ExternalProgram.Limits limits, Monitor monitor) {
    try (Ngspice ngspice = Ngspice.start(RC, limits, Ngspice::failure, monitor)) {
      ngspice.load();
      ngspice.analyse("tran 1p 20u", 20e-6);
    }
  }

  @Test
  void theEnvironmentsComesFirstAndNoneIsExplained(@TempDir Path folder) throws IOException {
    Path own = Files.createFile(Files.createDirectory(folder.resolve("bin")).resolve("ngspice"));
    assertThat(own.toFile().setExecutable(true)).isTrue();
    Map<String, String> both =
        Map.of("MASKBOOK_ENV", folder.toString(), "PATH", System.getenv("PATH"));
    assertThat(Ngspice.find(both, null)).isEqualTo(own);
    assertThatThrownBy(() -> Ngspice.find(Map.of(), null))
        .hasMessageContaining("micromamba install -c conda-forge ngspice");
  }
}
