module controls(input clk, rst_n, s, d, output reg [2:0] q, output reg kept);
  always @(negedge rst_n or negedge clk or posedge s)
    if (!rst_n) q <= 3'b010; else if (s) q <= 3'b110; else q <= {q[1:0], d};
  always @(posedge clk or negedge rst_n) if (rst_n) kept <= d;
endmodule
