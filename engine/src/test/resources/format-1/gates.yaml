format: 1
name: stored
gates:
  zero: [{y: "!vdd", n: 2, p: 2}]
  one: [{y: "!gnd", n: 2, p: 4}]
  inv: [{y: "!a", n: 2, p: 4}]
  nand2: [{y: "!(a*b)", n: 3, p: 4}]
  minority3: [{y: "!(a*b + c*(a + b))", pull-up: "a*b + c*(a + b)", n: 3, p: 4}]
  xor2:
    - {neither: "!(a + b)", n: 2, p: 4}
    - {y: "!(a*b + neither)", n: 3, p: 4}
