// A second input of each kind. Every module with ports is a design of its own.
package widths;
  typedef logic signed [2:0] small_t;
endpackage

module header import widths::*; (output small_t y, input [2:5] a, input signed [0:-1] b, inout vdd1);
  assign y = a[3:5] + b;
endmodule

module table_of #(parameter FILE = "none") (input [2:0] at, output [3:0] word);
  reg [3:0] words [7:0];
  initial begin
    for (int i = 0; i < 8; i++) words[i] = i;
    $readmemh(FILE, words, 1, 5);
  end
  assign word = words[at];
endmodule

module tables(input [2:0] at, output [3:0] word, inner);
  table_of #("rom_fill.hex") t(.at({at}), .word);
  assign inner = ~t.word;
endmodule

module cases(input [1:0] s, input [2:0] a, b, input n, output reg [2:0] y, kept, first);
  always @* begin
    case (s) 0: y = a; 1: y = b; 2: y = a & b; 3: y = a + b; endcase
    if (n) y = -y;
  end
  always @* (* full_case *) case (s) 0: kept = a; 1: kept = b; endcase
  always @* begin
    first = 0;
    casez (a) // synopsys parallel_case full_case
      3'b1??: first = 1;
      3'b?1?: first = 2;
    endcase
  end
endmodule

module holds(input e, d, output q, output reg p);
  assign q = e ? d : q;
  always @* if (!e) p = d; else p = p;
endmodule

module pad(inout pin, input e, d, output seen);
  assign pin = e ? d : 1'bz;
  assign seen = pin;
endmodule

module buses(input clk, e, s, a, b, inout io, output seen, shared, off, output reg later, chosen);
  pad p(io, e, a, seen);
  wire line;
  bufif1 (line, a, e & s);
  notif0 (line, b, s);
  assign shared = line & (e | !s), off = s ? 1'bz : b;
  always @(posedge clk) later <= e ? a : 1'bz;
  always @* if (s) chosen = a; else chosen = 1'bz;
endmodule

module two_ports(input clk, w, a, b, input signed [1:0] at, output [1:0] y);
  reg m [-1:0];
  always @(posedge clk) if (w) m[at] <= a;
  always @(posedge clk) if (!w) m[-1] <= b;
  assign y = {m[0], m[-1]};
endmodule

module bench;
  reg a;
  initial begin a = 0; #1 a = 1; $finish; end
endmodule
