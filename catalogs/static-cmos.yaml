# Static CMOS gates. docs/technology.md describes the format.
# Widths are multiples of the technology's least active width. They stop at 4 so that every gate
# fits the lowest row; stacks of n-transistors are widened, stacks of p-transistors stay short.
format: 2
name: static-cmos

gates:
  zero: [{y: "!vdd", n: 2, p: 2}]
  one: [{y: "!gnd", n: 2, p: 4}]
  inv: [{y: "!a", n: 2, p: 4}]

  nand2: [{y: "!(a*b)", n: 3, p: 4}]
  nand3: [{y: "!(a*b*c)", n: 4, p: 4}]
  nand4: [{y: "!(a*b*c*d)", n: 4, p: 4}]
  nor2: [{y: "!(a + b)", n: 2, p: 4}]
  nor3: [{y: "!(a + b + c)", n: 2, p: 4}]

  aoi21: [{y: "!(a*b + c)", n: 3, p: 4}]
  aoi22: [{y: "!(a*b + c*d)", n: 3, p: 4}]
  aoi31: [{y: "!(a*b*c + d)", n: 4, p: 4}]
  aoi32: [{y: "!(a*b*c + d*e)", n: 4, p: 4}]
  aoi211: [{y: "!(a*b + c + d)", n: 3, p: 4}]
  aoi221: [{y: "!(a*b + c*d + e)", n: 3, p: 4}]
  oai21: [{y: "!((a + b)*c)", n: 3, p: 4}]
  oai22: [{y: "!((a + b)*(c + d))", n: 3, p: 4}]
  oai31: [{y: "!((a + b + c)*d)", n: 3, p: 4}]
  oai211: [{y: "!((a + b)*c*d)", n: 4, p: 4}]
  oai221: [{y: "!((a + b)*(c + d)*e)", n: 4, p: 4}]

  # Majority is its own dual, so the pull-up can mirror the pull-down and stay two deep.
  minority3: [{y: "!(a*b + c*(a + b))", pull-up: "a*b + c*(a + b)", n: 3, p: 4}]

  xor2:
    - {neither: "!(a + b)", n: 2, p: 4}
    - {y: "!(a*b + neither)", n: 3, p: 4}
  xnor2:
    - {not_both: "!(a*b)", n: 3, p: 4}
    - {y: "!((a + b)*not_both)", n: 3, p: 4}
  xor3:
    - {not_both: "!(a*b)", n: 3, p: 4}
    - {same: "!((a + b)*not_both)", n: 3, p: 4}
    - {not_all: "!(same*c)", n: 3, p: 4}
    - {y: "!((same + c)*not_all)", n: 3, p: 4}

storage:
  # A master of two OAI stages, open while the clock is low, and a slave of two AOI stages, open while
  # it is high. The clock is never inverted, so no skew inside the cell can make it race. The master's
  # p-transistors are narrow, so that on a slow falling edge it opens only after the slave has shut.
  dff:
    edge: clk
    data: d
    stages:
      - {d_n: "!d", n: 2, p: 2}
      - {held_n: "!((clk + d)*held)", n: 2, p: 2}
      - {held: "!((clk + d_n)*held_n)", n: 2, p: 2}
      - {stored_n: "!(clk*held + stored)", n: 2, p: 4}
      - {stored: "!(clk*held_n + stored_n)", n: 2, p: 4}
      - {q: "!stored_n", n: 2, p: 4}
