package dev.maskbook.formats.yosys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.formats.Reading;
import dev.maskbook.logic.Literal;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Judges;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A spec can neither act through Yosys nor keep it busy. */
class YosysTest {
  @TempDir Path folder;

  @BeforeEach
  void requireYosys() {
    Judges.require("yosys", "yosys");
  }

  /** Reads a module's body under limits that are soon reached. */
  private Reading read(String body, int seconds) {
    Yosys yosys =
        new Yosys(
            Yosys.find(System.getenv(), null),
            new Limit("Test", seconds, "seconds"),
            new Limit("Test", 250, "MB"));
    return VerilogReader.read(
        VerilogReader.Sources.of(
            Source.of("m", "module m(input [31:0] a, output y);\n" + body + "\nendmodule"), folder),
        "m",
        VerilogReader.Options.DEFAULT,
        yosys,
        Monitor.NONE);
  }

  private static long runningYosyses() {
    return ProcessHandle.current()
        .descendants()
        .filter(process -> process.info().commandLine().orElse("").contains("read_slang"))
        .count();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          initial $system("touch marker");                                   | system
          integer f; initial f = $fopen("marker", "w");                      | fopen
          reg r [0:1]; initial $writememh("marker", r);                      | writememh
          import "DPI-C" function integer getpid(); localparam P = getpid(); | Yosys
          """)
  void tasksThatReachOutAreRefused(String body, String named) {
    assertThatThrownBy(() -> read(body + " assign y = a;", 30))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("m, line", named);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void attributesAndPrintedTextDoNothing() {
    Reading reading =
        read(
            """
            (* techmap_wrap = "write_json marker; !touch marker", top, keep_hierarchy *) wire w = a[0];
            wire [255:0] _TECHMAP_DO_1 = "tee -o marker log";
            initial $display("{ \\"modules\\": {} }");
            assign y = w;
            """,
            30);
    assertThat(reading.logic().driver(0)).isEqualTo(Literal.of(reading.logic().inputNode(0)));
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "genvar i; for (i = 0; i >= 0; i = i) begin : g wire w = a[0]; end",
        "function integer f(input integer n); while (1) f = n; endfunction localparam P = f(1);",
        "function integer f(input integer n); f = f(n + 1); endfunction localparam P = f(1);",
        "`define A `A `A\n`A",
        "`include \"itself.vh\""
      })
  void workWithoutEndIsStopped(String body) {
    Judges.write(folder.resolve("itself.vh"), "wire w;\n`include \"itself.vh\"\n");
    assertThatThrownBy(() -> read(body, 1))
        .isInstanceOf(InputException.class)
        .hasMessageMatching("(?s).*, line \\d.*(without end|maximum|limit|repeats).*");
    assertThat(runningYosyses()).isZero();
    assertThat(folder.toFile().list()).containsExactly("itself.vh");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          wire [6399:0] w = {200{a}}, p = w / ~w; assign y = ^p; | nodes
          """)
  void expansionsAreRefusedAtTheirLine(String body, String limit) {
    assertThatThrownBy(() -> read(body, 30)).hasMessageContainingAll("m, line 2", "limit", limit);
  }

  @Test
  void aYosysWithoutSlangIsRefusedAsTooOld() {
    Path old =
        Judges.write(
            folder.resolve("yosys"),
            "#!/bin/sh\necho 'ERROR: No such command: read_slang'; exit 1\n");
    assertThat(old.toFile().setExecutable(true)).isTrue();
    assertThatThrownBy(
            () ->
                VerilogReader.read(
                    VerilogReader.Sources.of(
                        Source.of("m", "module m(output y); endmodule"), folder),
                    "m",
                    VerilogReader.Options.DEFAULT,
                    new Yosys(old, Yosys.SECONDS, Yosys.MEMORY),
                    Monitor.NONE))
        .hasMessageContaining("too old");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void memoryIsBounded() {
    assertThatThrownBy(() -> read("wire [15999999:0] w = {500000{a}}; assign y = ^w;", 30))
        .hasMessageContaining("limit of 250 MB");
  }
}
