package dev.maskbook.magics;

import dev.maskbook.cli.SpecOptions;
import dev.maskbook.flow.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "%%verilog",
    description = "Compiles the cell's Verilog, which Yosys elaborates, and shows the masks.",
    footer = {
      "Example:",
      "  %%%%verilog adder --param N=4",
      "  module add #(parameter N = 8) (input [N-1:0] a, b, output [N:0] s);",
      "    assign s = a + b;",
      "  endmodule"
    })
final class VerilogMagic extends SpecMagic {
  @Mixin private SpecOptions.Top top = new SpecOptions.Top();
  @Mixin private SpecOptions.Parameter parameters = new SpecOptions.Parameter();
  @Mixin private LogicOptions options = new LogicOptions();

  VerilogMagic() {
    super("v");
  }

  @Override
  Settings settings(Context context) {
    return top.applyTo(parameters.applyTo(options.settings(context)));
  }
}
