# A likely wrong answer to each exercise, in order, as a change to its solution.
lab-1-nand:
  - {right: "wire(m1, pt(5,4), pt(5,5), 4).", wrong: ""} # Only the short is mended.
  - {right: "wire(m1, pt(5,0), pt(5,1), 4).", wrong: ""} # One pull-down has no way to the rail.
lab-2-full-adder:
  - {right: "c*(!a + b)", wrong: "c*(a + b)"}
  - {right: "and(no_carry, or(a, b, c))", wrong: "and(carry, or(a, b, c))"}
lab-3-sizing:
  - {right: "(1 + 6) / 3.0", wrong: "(1 + 6) / 3"}
  - {right: "size(b, 3, 6)", wrong: "size(b, 9, 18)"}
  - {right: "and(late, a, b, c)", wrong: "and(c, b, a, late)"}
lab-4-adders:
  - {right: "4:0 5:0 6:0 7:0", wrong: "4:0 5:0 6:0 7:0 2:1"} # A node too many.
  - {right: "3:2 5:4 7:6", wrong: "3:2 5:4 7:6 7:4"}
  - {right: "sortOn(\"area (λ²)\")", wrong: "sortOn(\"delay (ns)\")"} # The fastest.
lab-5-synthesis:
  - {right: "11-- -", wrong: ""}
  - {right: "and(or(a, b), or(c, d))", wrong: "and(or(a, c), or(b, d))"}
  - {right: "1 ten   one   1", wrong: "1 ten   ten   1"}
lab-6-processor:
  - {right: "mem(7, stop, _).", wrong: "mem(7, count, _). mem(8, jump, 7). mem(9, count, _). mem(10, jump, 7)."} # It never halts.
  - {right: "Acc - Word", wrong: "Word - Acc"}
lab-7-analog:
  - {right: "size(y, 6, 15)", wrong: "size(y, 6, 12)"}
  - {right: "h = compl(g).  y = compl(h).", wrong: "y = compl(g)."} # An even ring.
  - {right: "Math.sqrt(4.0 / 36)", wrong: "4.0 / 36"}
  - {right: "1000 * faradsPerSecond", wrong: "500 * faradsPerSecond"}
lab-8-clocks:
  - {right: "(!clk) master = d;\n  always @* if (clk)", wrong: "(clk) master = d;\n  always @* if (!clk)"}
  - {right: "cd <= rc > rd", wrong: "cd = rc > rd"} # Only half is pipelined.
  - {right: "X2 late n3", wrong: "X2 late n1"}
  - right: "    code <= reset ? 0 : count ^ (count >> 1);\n  end"
    wrong: "  end\n  always @* code = count ^ (count >> 1);"
lab-9-tapeout:
  - {right: "!rst_n", wrong: "rst_n"}
  - {right: "{earlier[7:0], key}", wrong: "{key, earlier[15:8]}"}
