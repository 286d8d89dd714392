package dev.maskbook.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.verilog.VerilogWriter;
import dev.maskbook.testing.Judges;
import org.junit.jupiter.api.Test;

class PortDeclarationTest {
  @Test
  void exportedPortsKeepTheirOrderRangesAndSigns() {
    Judges.require("yosys", "yosys");
    String text =
        "module m(output signed [4:1] y, input [0:3] a, output z, input signed [3:0] b);\n"
            + " assign y = a + b; assign z = a[0];\n"
            + "endmodule\n";
    Design design = Design.parse(Source.of("m", text), "v", Settings.DEFAULT);
    assertThat(VerilogWriter.netlist(design.gates(), ""))
        .containsIgnoringWhitespaces(
            "module m (output signed [4:1] y, input [0:3] a, output z, input signed [3:0] b);");
    assertThat(design.circuit().ports().get(0).name().declaration())
        .isEqualTo(new PortDeclaration(1, Port.Direction.INPUT, 0, 3, false));
  }
}
