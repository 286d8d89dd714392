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

// A clear, a clock and a latch's enable that are decoded from counters.
module decoders(input clk, rst, d, output reg [3:0] q, output reg [1:0] n, output reg y);
  reg [2:0] c;
  wire ten = rst | q[3] & q[1], tick = c == 6;
  always @(posedge clk or posedge ten) if (ten) q <= 0; else q <= q + 1;
  always @(negedge clk or posedge rst) if (rst) c <= 6; else if (d) c <= c + 1;
  always @(negedge tick or posedge rst) if (rst) n <= 0; else n <= n + 1;
  always @* if (c == 3) y = q[0];
endmodule

// Registers without a reset, whose X must not pass a choice of zeros.
module gathers(input clk, input [3:0] write, input [1:0] d, input pick, output [3:0] y);
  reg [3:0] bits, mask;
  always @(posedge clk) case (write)
    0: bits[1:0] <= 0;
    1: bits[3:2] <= d & {2{pick}};
    2: mask[1:0] <= d;
    15: mask[3:2] <= d;
    7: bits[1:0] <= d;
  endcase
  wire [3:0] a = mask[3] ? bits[3] : 0, b = mask[2] ? {a, bits[2]} : a;
  wire [3:0] c = mask[1] ? {b, bits[1]} : b;
  assign y = pick ? b : mask[0] ? {c, bits[0]} : c;
endmodule
