package dev.maskbook.magics;

import picocli.CommandLine.Command;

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
  VerilogMagic() {
    super("v");
  }
}
