# Static CMOS gates. docs/technology.md describes the format.
# Widths are quarters of the widest transistor that fits the technology's lowest row, so they stop
# at 4. Stacks of n-transistors are widened; stacks of p-transistors stay short.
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

# No flip-flop or latch inverts its clock, so no skew inside a cell can make it race. The widths set
# where on a slow clock edge each loop turns: a master shuts before its slave opens, and opens only
# after the slave has shut.
storage:
  dff:
    edge: clk
    data: d
    stages:
      - {low: "!(clk + d)", n: 2, p: 3}
      - {held: "!(clk*held_n + low)", n: 3, p: 2}
      - {held_n: "!held", n: 2, p: 2}
      - {stored_n: "!(clk*held + stored)", n: 2, p: 4}
      - {stored: "!(clk*held_n + stored_n)", n: 2, p: 4}
      - {q: "!stored_n", n: 2, p: 4}
  dff_clear:
    edge: clk
    data: d
    clear: "!clear_n"
    stages:
      - {low: "!(clk + d)", n: 2, p: 3}
      - {held: "!(clk*held_n + low)", n: 3, p: 2}
      - {held_n: "!(held*clear_n)", n: 2, p: 2}
      - {stored_n: "!((clk*held + stored)*clear_n)", n: 3, p: 4}
      - {stored: "!(clk*held_n + stored_n)", n: 2, p: 4}
      - {q: "!stored_n", n: 2, p: 4}
  dff_set:
    edge: clk
    data: d
    set: set
    stages:
      - {low: "!(clk + d)", n: 2, p: 3}
      - {held: "!(clk*held_n + low)", n: 3, p: 2}
      - {held_n: "!(held + set)", n: 2, p: 3}
      - {stored_n: "!(clk*held + stored + set)", n: 2, p: 4}
      - {stored: "!(clk*held_n + stored_n)", n: 2, p: 4}
      - {q: "!stored_n", n: 2, p: 4}
  dff_set_clear:
    edge: clk
    data: d
    set: set
    clear: "!clear_n"
    stages:
      - {low: "!(clk + d)", n: 2, p: 3}
      - {held: "!(clk*held_n + low)", n: 3, p: 2}
      - {held_n: "!((held + set)*clear_n)", n: 2, p: 3}
      - {stored_n: "!((clk*held + stored + set)*clear_n)", n: 3, p: 4}
      - {stored: "!(clk*held_n + stored_n)", n: 2, p: 4}
      - {q: "!stored_n", n: 2, p: 4}
  dff_falling:
    edge: "!clk"
    data: d
    stages:
      - {high: "!(clk*d)", n: 2, p: 3}
      - {held: "!((clk + held_n)*high)", n: 2, p: 4}
      - {held_n: "!held", n: 2, p: 3}
      - {stored_n: "!((clk + held)*stored)", n: 3, p: 3}
      - {stored: "!((clk + held_n)*stored_n)", n: 3, p: 3}
      - {q: "!stored_n", n: 2, p: 4}

  latch:
    level: clk
    data: d
    stages:
      - {d_n: "!d", n: 2, p: 2}
      - {stored_n: "!(clk*d + stored)", n: 2, p: 4}
      - {stored: "!(clk*d_n + stored_n)", n: 2, p: 4}
      - {q: "!stored_n", n: 2, p: 4}
  latch_clear:
    level: clk
    data: d
    clear: "!clear_n"
    stages:
      - {d_n: "!d", n: 2, p: 2}
      - {stored_n: "!((clk*d + stored)*clear_n)", n: 3, p: 4}
      - {stored: "!(clk*d_n + stored_n)", n: 2, p: 4}
      - {q: "!stored_n", n: 2, p: 4}
  latch_set_clear:
    level: clk
    data: d
    set: set
    clear: "!clear_n"
    stages:
      - {d_n: "!d", n: 2, p: 2}
      - {stored_n: "!((clk*d + stored + set)*clear_n)", n: 3, p: 4}
      - {stored: "!(clk*d_n + stored_n)", n: 2, p: 4}
      - {q: "!stored_n", n: 2, p: 4}
  latch_low:
    level: "!clk"
    data: d
    stages:
      - {d_n: "!d", n: 2, p: 2}
      - {stored_n: "!((clk + d)*stored)", n: 2, p: 4}
      - {stored: "!((clk + d_n)*stored_n)", n: 2, p: 4}
      - {q: "!stored_n", n: 2, p: 4}

  # A clocked inverter.
  tri_inv:
    drive: en
    data: "!a"
    stages:
      - {en_n: "!en", n: 2, p: 3}
      - {y: "!(en*a)", pull-up: "en_n*a", n: 4, p: 4}
