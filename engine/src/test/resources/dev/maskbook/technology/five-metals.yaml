# A made-up process with a local interconnect and five metals. Its masks share GDS numbers and
# differ by datatype, and one mask holds the contacts to both poly and active.
format: 2
name: five-metals
lambda-nm: 100
grid: 0.1
rail: 4.8
supply: {strap-spacing: 300, tap-spacing: 40}

layers:
  well: {role: nwell, gds: 1/0}
  nplus: {role: nselect, gds: 1/1}
  pplus: {role: pselect, gds: 1/2}
  diff: {role: active, gds: 2/0}
  poly: {gds: 3/0}
  dcon: {role: active-contact, gds: 3/7}
  pcon: {role: poly-contact, gds: 3/7}
  local: {role: local-interconnect, gds: 10/0, label: 10/5, colour: "#8899aa"}
  plug: {role: via, gds: 10/7}
  copper1: {role: metal, direction: horizontal, gds: 11/0, label: 11/5}
  hole1: {role: via, gds: 11/7}
  copper2: {role: metal, direction: vertical, gds: 12/0, label: 12/5}
  hole2: {role: via, gds: 12/7}
  copper3: {role: metal, direction: horizontal, gds: 13/0, label: 13/5}
  hole3: {role: via, gds: 13/7}
  copper4: {role: metal, direction: vertical, pitch: 12, gds: 14/0, label: 14/5}
  hole4: {role: via, gds: 14/7}
  copper5: {role: metal, direction: horizontal, gds: 15/0, label: 15/5, colour: "#123456"}

derived:
  n-diffusion: diff and nplus minus well
  p-diffusion: diff and pplus and well
  well-tap: diff and nplus and well
  substrate-tap: diff and pplus minus well
  tap: well-tap or substrate-tap
  select: nplus or pplus
  gate: diff and poly
  field-poly: poly minus diff
  bare-active: diff minus poly
  poly-pad: pcon pad poly
  active-pad: dcon pad diff
  well-tie: dcon and well-tap
  substrate-tie: dcon and substrate-tap

ignored: [99/4]

devices:
  n: {model: nfet}
  p: {model: pfet}

rules:
  - {id: well.w, width: well, min: 8}
  - {id: well.s, space: well, min: 12}
  - {id: well.n, space: well, to: n-diffusion, min: 3.4}
  - {id: well.p, surround: p-diffusion, with: well, min: 2}
  - {id: well.t, space: well, to: substrate-tap, min: 1.4}
  - {id: well.t, surround: well-tap, with: well, min: 2}
  - {id: diff.w, width: diff, min: 3}
  - {id: diff.s, space: diff, min: 3}
  - {id: plus.e, surround: diff, with: select, min: 1.2}
  - {id: plus.w, width: nplus, min: 3}
  - {id: plus.w, width: pplus, min: 3}
  - {id: plus.s, space: nplus, min: 3}
  - {id: plus.s, space: pplus, min: 3}
  - {id: plus.s, space: nplus, to: pplus, min: 0}
  - {id: poly.w, width: poly, min: 1.6}
  - {id: poly.s, space: poly, min: 2.2}
  - {id: poly.o, overhang: poly, min: 1.4}
  - {id: diff.o, overhang: diff, min: 2.6}
  - {id: poly.d, space: field-poly, to: bare-active, min: 0.8, abuts: gate}
  - {id: dcon.w, cut: dcon, size: 1.8}
  - {id: dcon.s, space: dcon, min: 1.8}
  - {id: dcon.e, surround: dcon, with: diff, min: 0.6}
  - {id: dcon.g, space: active-pad, to: gate, min: 0.4}
  - {id: pcon.w, cut: pcon, size: 1.8}
  - {id: pcon.s, space: pcon, min: 1.8}
  - {id: pcon.e, surround: pcon, with: poly, min: 0.6}
  - {id: pcon.d, space: poly-pad, to: diff, min: 1.2}
  - {id: local.w, width: local, min: 1.8}
  - {id: local.s, space: local, min: 1.8}
  - {id: local.a, area: local, min: 6}
  - {id: local.e, surround: dcon, with: local, min: 0}
  - {id: local.x, surround: dcon, with: local, ends: 0.6}
  - {id: local.e, surround: pcon, with: local, min: 0}
  - {id: local.x, surround: pcon, with: local, ends: 0.6}
  - {id: plug.w, cut: plug, size: 1.8}
  - {id: plug.s, space: plug, min: 1.8}
  - {id: plug.e, surround: plug, with: local, min: 0}
  - {id: plug.e, surround: plug, with: copper1, min: 0.3}
  - {id: plug.x, surround: plug, with: copper1, ends: 0.6}
  - {id: copper1.w, width: copper1, min: 1.4}
  - {id: copper1.s, space: copper1, min: 1.4}
  - {id: copper1.a, area: copper1, min: 8}
  - {id: hole1.w, cut: hole1, size: 1.6}
  - {id: hole1.s, space: hole1, min: 1.6}
  - {id: hole1.e, surround: hole1, with: copper1, min: 0.5}
  - {id: hole1.e, surround: hole1, with: copper2, min: 0.5}
  - {id: hole1.x, surround: hole1, with: copper2, ends: 0.8}
  - {id: copper2.w, width: copper2, min: 1.4}
  - {id: copper2.s, space: copper2, min: 1.4}
  - {id: copper2.a, area: copper2, min: 7}
  - {id: hole2.w, cut: hole2, size: 2}
  - {id: hole2.s, space: hole2, min: 2}
  - {id: hole2.e, surround: hole2, with: copper2, min: 0.4}
  - {id: hole2.e, surround: hole2, with: copper3, min: 0.6}
  - {id: hole2.x, surround: hole2, with: copper3, ends: 0.9}
  - {id: copper3.w, width: copper3, min: 3}
  - {id: copper3.s, space: copper3, min: 3}
  - {id: copper3.a, area: copper3, min: 24}
  - {id: hole3.w, cut: hole3, size: 2}
  - {id: hole3.s, space: hole3, min: 2}
  - {id: hole3.e, surround: hole3, with: copper3, min: 0.6}
  - {id: hole3.e, surround: hole3, with: copper4, min: 0.6}
  - {id: hole3.x, surround: hole3, with: copper4, ends: 0.9}
  - {id: copper4.w, width: copper4, min: 3}
  - {id: copper4.s, space: copper4, min: 3}
  - {id: copper4.a, area: copper4, min: 24}
  - {id: hole4.w, cut: hole4, size: 4}
  - {id: hole4.s, space: hole4, min: 4}
  - {id: hole4.e, surround: hole4, with: copper4, min: 1}
  - {id: hole4.e, surround: hole4, with: copper5, min: 1.5}
  - {id: hole4.x, surround: hole4, with: copper5, ends: 2}
  - {id: copper5.w, width: copper5, min: 7}
  - {id: copper5.s, space: copper5, min: 7}
  - {id: copper5.a, area: copper5, min: 100}
  - {id: copper1.b, space: copper1, min: 2.8, wider-than: 12}
  - {id: copper2.b, space: copper2, min: 2.8, wider-than: 12}
  - {id: latch.n, near: n-diffusion, to: substrate-tie, max: 100}
  - {id: latch.p, near: p-diffusion, to: well-tie, max: 100}
  - {id: antenna.1, antenna: copper1, thickness: 3.5, max: 4000, diode: 8000, per-area: 100}
  - {id: antenna.2, antenna: copper2, max: 2000}
  - {id: antenna.c, antenna: plug, max: 3}

electrical:
  supply-v: 1.8
  driver-ohm: 2000
  load-ff: 10
  spice-models: |
    .model nfet nmos level=1 vto=0.5
    .model pfet pmos level=1 vto=-0.5
  resistance: {poly: 50, local: 12, copper1: 0.1, copper2: 0.1, copper3: 0.05, copper4: 0.05, copper5: 0.03, plug: 9}
  capacitance:
    - {layer: local, area: 40, edge: 40}
    - {layer: copper1, area: 25, edge: 40}
    - {layer: copper2, area: 18, edge: 38}
    - {layer: copper3, area: 12, edge: 40}
    - {layer: copper4, area: 8, edge: 36}
    - {layer: copper5, area: 6, edge: 38}
    - {layer: copper5, over: copper4, area: 68, edge: 45}
  fitted:
    for: {supply-v: 1.8, models: "ff66f521"}
    n-kohm-um: 4.35
    p-kohm-um: 7.68
    n-stack: 0.652
    p-stack: 0.834
    gate-ff-um: 1.81
    n-junction-ff-um2: 0.697
    p-junction-ff-um2: 0.623
    n-junction-ff-um: 0.291
    p-junction-ff-um: 0.313
    rise-slope: 0.13
    fall-slope: 0.284
    behind-trigger: 0.09
    side-branch: 1.1
    resistor: 0.915
    pass: 0.336
    weak-pass: 1.27
    wire-ff-per-pin: 4.27
