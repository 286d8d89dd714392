package dev.maskbook.formats.yosys;

import dev.maskbook.formats.LogicContract;
import dev.maskbook.testing.Judges;
import org.junit.jupiter.api.BeforeEach;

class VerilogContractTest extends LogicContract {
  @Override
  protected String suffix() {
    return "v";
  }

  @Override
  protected String sample() {
    return """
    `define WIDE 3
    module inner #(parameter N = 2) (input [N-1:0] a, output y);
      assign y = ^a;
    endmodule
    module sample(input clk, flag, input [`WIDE-1:0] a, output reg [2:0] first, output y);
      reg [2:0] words [0:1];
      initial $display("a test");
      inner #(`WIDE) u(.a(words[flag]), .y(y));
      always @(posedge clk) begin
        words[a[0]] <= a * 3'd3;
        case (a[1:0]) 2'b00: first <= first - 1'b1; default: first <= a >> flag; endcase
      end
    endmodule
    """;
  }

  @BeforeEach
  void requireYosys() {
    Judges.require("yosys", "yosys");
  }

  @Override
  protected String commented(String words) {
    return "// " + words + "\n" + sample();
  }

  /** Each starts Yosys. */
  @Override
  protected int damagedFiles() {
    return 40;
  }
}
