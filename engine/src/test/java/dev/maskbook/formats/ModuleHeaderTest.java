package dev.maskbook.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Level;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.Simulation;
import dev.maskbook.flow.export.Summary;
import dev.maskbook.formats.verilog.VerilogWriter;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Judges;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModuleHeaderTest {
  private static final String TOP = "a_top_module_whose_name_is_longer_than_32";
  private static final String HEADER =
      "module "
          + TOP
          + " (output signed [1:-1] y, input [0:1] a, output \\z+ , input A, input \\b[0] , input"
          + " vdd, input [5:5] c);";

  @Test
  void verilogLefAndLibertyKeepTheSourcesHeader(@TempDir Path folder) throws IOException {
    Judges.require("yosys", "yosys");
    String text = HEADER + " assign y = a + A; assign \\z+ = a[0] & \\b[0] & vdd & c; endmodule\n";
    Design design = Design.parse(Source.of("file", text), "v", Settings.DEFAULT);
    design.export(folder, List.of("v", "lef", "lib", "spice"));
    assertThat(Files.readString(folder.resolve("file.v"))).containsIgnoringWhitespaces(HEADER);
    String lef = Files.readString(folder.resolve("file.lef"));
    assertThat(found("(?:MACRO|FOREIGN|PIN) (\\S+)", lef))
        .isEqualTo(TOP + " " + TOP + " y[1] y[0] y[-1] a[0] a[1] z+ A b\\[0\\] vdd_1 c[5] vdd gnd");
    String liberty = Files.readString(folder.resolve("file.lib"));
    assertThat(found("(?:cell|bus|pin) \\(\"(\\S+)\"", liberty))
        .isEqualTo(TOP + " y y[1] y[0] y[-1] a a[0] a[1] z+ A b[0] vdd_1 c c[5] vdd gnd");
    assertThat(found("bit_(?:from|to) : (\\S+);", liberty)).isEqualTo("1 -1 0 1 5 5");
    assertThat(design.masks().top().name()).isEqualTo(TOP);
    assertThat(Files.readString(folder.resolve("file.spice"))).contains(".subckt " + TOP + " ");
    Judges.assertClean(design, folder, "gds", null);
  }

  private static String found(String pattern, String text) {
    return String.join(
        " ", Pattern.compile(pattern).matcher(text).results().map(hit -> hit.group(1)).toList());
  }

  @Test
  void theLeftBitOfARangeIsTheHighOneInEverySpec() {
    for (Design design :
        List.of(
            Design.equations("d", "input a[0:1]\noutput y[0:1]\ny[0] = a[0] ^ a[1]\ny[1] = !a[1]"),
            Design.parse(
                Source.of("d", "a[0:1],|,y[0:1]\n00,|,01\n01,|,10\n10,|,11\n11,|,00\n"),
                "csv",
                Settings.DEFAULT))) {
      for (Level level : List.of(Level.LOGIC, Level.CIRCUIT)) {
        assertThat(
                Simulation.of(design, "a=0..3", Simulation.Options.DEFAULT.withLevel(level))
                    .numbers("y"))
            .containsExactly(1L, 2L, 3L, 0L);
      }
      assertThat(VerilogWriter.netlist(design.gates(), ""))
          .containsIgnoringWhitespaces("module d (input [0:1] a, output [0:1] y);");
    }
  }

  @Test
  void netlistsNeedNoLayout(@TempDir Path folder) {
    Design design =
        Design.equations("d", "y = a*b")
            .with(
                Settings.DEFAULT.withPlacer(
                    problem -> {
                      throw new AssertionError("placed");
                    }));
    assertThat(design.export(folder, List.of("v", "blif", "spice"))).hasSize(3);
    assertThat(design.warnings(Level.CIRCUIT)).isEmpty();
    assertThat(Summary.of(design, Level.GATES)).containsKey("gates").doesNotContainKey("clean");
    assertThatThrownBy(() -> design.export(folder, List.of("gds")))
        .hasStackTraceContaining("placed");
  }
}
