# SkyWater sky130, its 1.8 V digital part: an n-well, one poly, a local interconnect and five metals.
# The figures are those of SkyWater's published periphery rules. docs/technology.md describes the format.
format: 2
name: sky130
# Lengths are in um. The process has no lambda; this one is only the unit of sticks and of --width.
unit: um
lambda-nm: 100
grid: 0.005
rail: 0.48
# The longest stretch of rail without a strap, and without a tap. These are our choice, not rules of the process.
supply: {strap-spacing: 40, tap-spacing: 14}

layers:
  nwell: {gds: 64/20}
  nsdm: {role: nselect, gds: 93/44}
  psdm: {role: pselect, gds: 94/20}
  # Raises the threshold of p transistors, and lowers that of either kind.
  hvtp: {role: marker, gds: 78/44, colour: "#b07aa1"}
  lvtn: {role: marker, gds: 125/44, colour: "#76b7b2"}
  diff: {role: active, gds: 65/20}
  tap: {gds: 65/44, colour: "#6b8e23"}
  poly: {gds: 66/20, label: 66/5}
  # The opening in the nitride over poly, through which a contact reaches it.
  npc: {role: marker, gds: 95/20, colour: "#ff9da7"}
  # The process has one cut, licon, for both.
  diff-licon: {role: active-contact, gds: 66/44}
  poly-licon: {role: poly-contact, gds: 66/44}
  li1: {role: local-interconnect, direction: vertical, pitch: 0.46, gds: 67/20, label: 67/5, colour: "#8d99ae"}
  mcon: {role: via, gds: 67/44, colour: "#14306b"}
  met1: {role: metal, direction: horizontal, pitch: 0.34, gds: 68/20, label: 68/5, colour: "#2f6fe0"}
  via: {role: via, gds: 68/44, colour: "#4a1070"}
  met2: {role: metal, direction: vertical, pitch: 0.46, gds: 69/20, label: 69/5, colour: "#b040c8"}
  via2: {role: via, gds: 69/44, colour: "#005f66"}
  met3: {role: metal, direction: horizontal, pitch: 0.68, gds: 70/20, label: 70/5, colour: "#10b5c4"}
  via3: {role: via, gds: 70/44, colour: "#7a4300"}
  met4: {role: metal, direction: vertical, pitch: 0.92, gds: 71/20, label: 71/5, colour: "#e08a1e"}
  via4: {role: via, gds: 71/44, colour: "#3d4d00"}
  met5: {role: metal, direction: horizontal, pitch: 3.4, gds: 72/20, label: 72/5, colour: "#7a9a01"}
  poly-pin: {role: pin, of: poly, gds: 66/16}
  li1-pin: {role: pin, of: li1, gds: 67/16}
  met1-pin: {role: pin, of: met1, gds: 68/16}
  met2-pin: {role: pin, of: met2, gds: 69/16}
  met3-pin: {role: pin, of: met3, gds: 70/16}
  met4-pin: {role: pin, of: met4, gds: 71/16}
  met5-pin: {role: pin, of: met5, gds: 72/16}
  standard-cell: {role: marker, gds: 81/4}
  diode: {role: marker, gds: 81/23}
  poly-short: {role: marker, gds: 66/15}
  boundary: {gds: 235/4}

derived:
  n-diffusion: diff minus nwell
  p-diffusion: diff and nwell
  well-tap: tap and nwell
  substrate-tap: tap minus nwell
  select: nsdm or psdm
  gate: diff and poly
  field-poly: poly minus diff
  bare-active: diff minus poly
  poly-pad: poly-licon pad poly
  active-pad: diff-licon pad diff
  diff-or-tap: diff or tap
  tap-licon: diff-licon and tap
  well-tie: tap-licon and nwell and li1
  substrate-tie: tap-licon minus nwell and li1
  hvt-gate: gate and nwell and hvtp
  plain-p-gate: gate and nwell minus hvtp
  # Where diffusion butts a tap the two implants meet, so that neither encloses nor keeps off.
  beside-n-diffusion: n-diffusion grow 0.13
  beside-p-diffusion: p-diffusion grow 0.13
  beside-well-tap: well-tap grow 0.13
  beside-substrate-tap: substrate-tap grow 0.13

# The pins and names of wells, notes, and the outlines of cells.
ignored: [64/5, 64/16, 64/59, 122/16, 83/44, 236/0, 81/14]

conventions: [devices-are-subcircuits, ports-share-nets, supplies-are-labelled, bodies-are-on-supplies,
              gates-are-driven, shapes-have-area]

devices:
  # The widths are those that the foundry lists for the least length, without the two under 0.42.
  n:
    model: [sky130_fd_pr__nfet_01v8, sky130_fd_pr__special_nfet_01v8]
    widths: [0.42, 0.52, 0.54, 0.55, 0.58, 0.6, 0.61, 0.64, 0.65, 0.74, 0.84, 1, 1.26, 1.68, 2, 3, 5, 7]
    row-width: 0.65
  p:
    model: sky130_fd_pr__pfet_01v8
    widths: [0.42, 0.55, 0.64, 0.84, 1, 1.26, 1.65, 1.68, 2, 3, 5, 7]
    row-width: 1
  marked:
    - {kind: p, under: hvtp, model: [sky130_fd_pr__pfet_01v8_hvt, sky130_fd_pr__special_pfet_01v8_hvt]}
    - {kind: n, under: lvtn, model: sky130_fd_pr__nfet_01v8_lvt}
    - {kind: p, under: lvtn, model: sky130_fd_pr__pfet_01v8_lvt}
    - {kind: n-diode, under: diode, model: sky130_fd_pr__diode_pw2nd_05v5, per-um: 1e6}
    - {kind: p-diode, under: diode, model: sky130_fd_pr__diode_pd2nw_05v5, per-um: 1e6}
    - {kind: resistor, under: poly-short, model: sky130_fd_pr__res_generic_po}

# The ids are the foundry's.
rules:
  - {id: nwell.1, width: nwell, min: 0.84}
  - {id: nwell.2a, space: nwell, min: 1.27}
  - {id: nwell.4, each: nwell, holds: well-tie}

  - {id: difftap.1, width: diff, min: 0.15}
  - {id: difftap.1, width: tap, min: 0.15}
  - {id: difftap.2, channel: gate, min: 0.42, except: standard-cell}
  - {id: difftap.2b, channel: gate, min: 0.36}
  - {id: difftap.3, space: diff, min: 0.27}
  - {id: difftap.3, space: tap, min: 0.27}
  - {id: difftap.3, space: tap, to: diff, min: 0.27, abuts: diff}
  - {id: difftap.3, space: tap, to: diff, min: 0}
  - {id: difftap.4, butting: tap, to: diff, min: 0.29, between: 0.4}
  - {id: difftap.8, surround: p-diffusion, with: nwell, min: 0.18}
  - {id: difftap.9, space: nwell, to: n-diffusion, min: 0.34}
  - {id: difftap.10, surround: well-tap, with: nwell, min: 0.18}
  - {id: difftap.11, space: nwell, to: substrate-tap, min: 0.13}

  - {id: poly.1a, width: poly, min: 0.15}
  - {id: poly.2, space: poly, min: 0.21}
  - {id: poly.4, space: field-poly, to: bare-active, min: 0.075, abuts: gate}
  - {id: poly.5, space: poly, to: tap, min: 0.055}
  - {id: poly.6, space: tap, to: gate, min: 0.3}
  - {id: poly.7, overhang: diff, min: 0.25}
  - {id: poly.8, overhang: poly, min: 0.13}
  - {id: poly.11, rectangle: gate}

  - {id: nsd.1, width: nsdm, min: 0.38}
  - {id: psd.1, width: psdm, min: 0.38}
  - {id: nsd.2, space: nsdm, min: 0.38}
  - {id: psd.2, space: psdm, min: 0.38}
  - {id: n/psd.5, surround: diff, with: select, min: 0.125, corners: round}
  - {id: n/psd.5, surround: n-diffusion, with: nsdm, min: 0.125, corners: round, waived: beside-substrate-tap}
  - {id: n/psd.5, surround: well-tap, with: nsdm, min: 0.125, corners: round, waived: beside-p-diffusion}
  - {id: n/psd.5, surround: p-diffusion, with: psdm, min: 0.125, corners: round, waived: beside-well-tap}
  - {id: n/psd.5, surround: substrate-tap, with: psdm, min: 0.125, corners: round, waived: beside-n-diffusion}
  - {id: n/psd.7, space: n-diffusion, to: psdm, min: 0.13, waived: beside-substrate-tap}
  - {id: n/psd.7, space: well-tap, to: psdm, min: 0.13, waived: beside-p-diffusion}
  - {id: n/psd.7, space: p-diffusion, to: nsdm, min: 0.13, waived: beside-well-tap}
  - {id: n/psd.7, space: substrate-tap, to: nsdm, min: 0.13, waived: beside-n-diffusion}
  - {id: n/psd.8, space: n-diffusion, to: psdm, min: 0}
  - {id: n/psd.8, space: well-tap, to: psdm, min: 0}
  - {id: n/psd.8, space: p-diffusion, to: nsdm, min: 0}
  - {id: n/psd.8, space: substrate-tap, to: nsdm, min: 0}
  - {id: n/psd.9, surround: n-diffusion, with: nsdm, min: 0}
  - {id: n/psd.9, surround: well-tap, with: nsdm, min: 0}
  - {id: n/psd.9, surround: p-diffusion, with: psdm, min: 0}
  - {id: n/psd.9, surround: substrate-tap, with: psdm, min: 0}
  - {id: nsd.10a, area: nsdm, min: 0.265}
  - {id: psd.10b, area: psdm, min: 0.255}
  # Magic's deck, by which shuttles judge, asks for the tap itself that such an implant would hold.
  - {id: n/psd.10, area: tap, min: 0.07011}

  - {id: npc.1, width: npc, min: 0.27}
  - {id: npc.2, space: npc, min: 0.27}
  - {id: npc.4, space: gate, to: npc, min: 0.09}

  - {id: hvtp.1, width: hvtp, min: 0.38}
  - {id: hvtp.2, space: hvtp, min: 0.38}
  - {id: hvtp.3, surround: hvt-gate, with: hvtp, min: 0.18, corners: round}
  - {id: hvtp.4, space: plain-p-gate, to: hvtp, min: 0.18}
  - {id: hvtp.5, area: hvtp, min: 0.265}

  - {id: licon.1, cut: diff-licon, size: 0.17}
  - {id: licon.1, cut: poly-licon, size: 0.17}
  - {id: licon.2, space: diff-licon, min: 0.17}
  - {id: licon.2, space: poly-licon, min: 0.17}
  - {id: licon.2, space: poly-licon, to: diff-licon, min: 0.17}
  - {id: licon.4, surround: diff-licon, with: li1, min: 0}
  - {id: licon.4, surround: poly-licon, with: li1, min: 0}
  - {id: licon.5a, surround: diff-licon, with: diff, min: 0.04, corners: round, except: tap}
  - {id: licon.5b, space: tap-licon, to: diff, min: 0.06}
  - {id: licon.5c, surround: diff-licon, with: diff, either: 0.06, except: tap}
  - {id: licon.7, surround: tap-licon, with: diff-or-tap, either: 0.12}
  - {id: licon.8, surround: poly-licon, with: poly, min: 0.05, corners: round}
  - {id: licon.8a, surround: poly-licon, with: poly, either: 0.08}
  - {id: licon.9, space: poly-licon, to: psdm, min: 0.11}
  - {id: licon.9, space: poly-licon, to: p-diffusion, min: 0.235}
  - {id: licon.11, space: gate, to: diff-licon, min: 0.055, except: standard-cell}
  - {id: licon.11a, space: gate, to: diff-licon, min: 0.05}
  - {id: licon.13, space: diff-licon, to: npc, min: 0.09}
  - {id: licon.14, space: poly-licon, to: diff, min: 0.19}
  - {id: licon.14, space: poly-licon, to: tap, min: 0.19}
  - {id: licon.15, surround: poly-licon, with: npc, min: 0.1, corners: round}
  - {id: licon.16, each: tap, holds: tap-licon}

  - {id: li.1, width: li1, min: 0.17}
  - {id: li.3, space: li1, min: 0.17}
  - {id: li.5, surround: diff-licon, with: li1, either: 0.08}
  - {id: li.5, surround: poly-licon, with: li1, either: 0.08}
  - {id: li.6, area: li1, min: 0.0561}

  - {id: ct.1, cut: mcon, size: 0.17}
  - {id: ct.2, space: mcon, min: 0.19}
  - {id: ct.4, surround: mcon, with: li1, min: 0}

  - {id: m1.1, width: met1, min: 0.14}
  - {id: m1.2, space: met1, min: 0.14}
  - {id: m1.3, space: met1, min: 0.28, wider-than: 3}
  - {id: m1.4, surround: mcon, with: met1, min: 0.03}
  - {id: m1.5, surround: mcon, with: met1, either: 0.06}
  - {id: m1.6, area: met1, min: 0.083}
  - {id: m1.7, hole: met1, min: 0.14}

  - {id: via.1a, cut: via, size: 0.15}
  - {id: via.2, space: via, min: 0.17}
  - {id: via.4a, surround: via, with: met1, min: 0.055}
  - {id: via.5a, surround: via, with: met1, either: 0.085}

  - {id: m2.1, width: met2, min: 0.14}
  - {id: m2.2, space: met2, min: 0.14}
  - {id: m2.3, space: met2, min: 0.28, wider-than: 3}
  - {id: m2.4, surround: via, with: met2, min: 0.055}
  - {id: m2.5, surround: via, with: met2, either: 0.085}
  - {id: m2.6, area: met2, min: 0.0676}
  - {id: m2.7, hole: met2, min: 0.14}

  - {id: via2.1a, cut: via2, size: 0.2}
  - {id: via2.2, space: via2, min: 0.2}
  - {id: via2.4, surround: via2, with: met2, min: 0.04}
  - {id: via2.5, surround: via2, with: met2, either: 0.085}

  - {id: m3.1, width: met3, min: 0.3}
  - {id: m3.2, space: met3, min: 0.3}
  - {id: m3.3, space: met3, min: 0.4, wider-than: 3}
  - {id: m3.4, surround: via2, with: met3, min: 0.065}
  - {id: m3.6, area: met3, min: 0.24}
  - {id: m3.7, hole: met3, min: 0.2}

  - {id: via3.1, cut: via3, size: 0.2}
  - {id: via3.2, space: via3, min: 0.2}
  - {id: via3.4, surround: via3, with: met3, min: 0.06}
  - {id: via3.5, surround: via3, with: met3, either: 0.09}

  - {id: m4.1, width: met4, min: 0.3}
  - {id: m4.2, space: met4, min: 0.3}
  - {id: m4.3, surround: via3, with: met4, min: 0.065}
  - {id: m4.4a, area: met4, min: 0.24}
  - {id: m4.5, space: met4, min: 0.4, wider-than: 3}
  - {id: m4.7, hole: met4, min: 0.2}

  - {id: via4.1, cut: via4, size: 0.8}
  - {id: via4.2, space: via4, min: 0.8}
  - {id: via4.4, surround: via4, with: met4, min: 0.19}

  - {id: m5.1, width: met5, min: 1.6}
  - {id: m5.2, space: met5, min: 1.6}
  - {id: m5.3, surround: via4, with: met5, min: 0.31}
  - {id: m5.4, area: met5, min: 4}

  - {id: pin, surround: poly-pin, with: poly, min: 0}
  - {id: pin, surround: li1-pin, with: li1, min: 0}
  - {id: pin, surround: met1-pin, with: met1, min: 0}
  - {id: pin, surround: met2-pin, with: met2, min: 0}
  - {id: pin, surround: met3-pin, with: met3, min: 0}
  - {id: pin, surround: met4-pin, with: met4, min: 0}
  - {id: pin, surround: met5-pin, with: met5, min: 0}

  - {id: LU.2, near: n-diffusion, to: substrate-tie, max: 15}
  - {id: LU.3, near: p-diffusion, to: well-tie, max: 15}

  # The foundry allows the first via 6. Magic's deck, by which shuttles judge, allows 3.
  - {id: antenna.poly, antenna: poly, thickness: 0.18, max: 50}
  - {id: antenna.licon, antenna: poly-licon, max: 3}
  - {id: antenna.li1, antenna: li1, thickness: 0.1, max: 75, diode: 75, per-area: 450}
  - {id: antenna.mcon, antenna: mcon, max: 3, diode: 3, per-area: 18}
  - {id: antenna.met1, antenna: met1, thickness: 0.36, max: 400, diode: 2600, per-area: 400}
  - {id: antenna.via, antenna: via, max: 3, diode: 3, per-area: 18}
  - {id: antenna.met2, antenna: met2, thickness: 0.36, max: 400, diode: 2600, per-area: 400}
  - {id: antenna.via2, antenna: via2, max: 6, diode: 6, per-area: 36}
  - {id: antenna.met3, antenna: met3, thickness: 0.845, max: 400, diode: 2600, per-area: 400}
  - {id: antenna.via3, antenna: via3, max: 6, diode: 6, per-area: 36}
  - {id: antenna.met4, antenna: met4, thickness: 0.845, max: 400, diode: 2600, per-area: 400}
  - {id: antenna.via4, antenna: via4, max: 6, diode: 6, per-area: 36}
  - {id: antenna.met5, antenna: met5, thickness: 1.26, max: 400, diode: 2600, per-area: 400}

electrical:
  pdk-models: sky130A/libs.tech/ngspice/sky130.lib.spice
  # About an inverter of drive 2, and what a shuttle's multiplexer puts on an output.
  driver-ohm: 3000
  load-ff: 33

  # The nominal figures of the foundry's extraction tables. Ohms per square of a conductor, or per cut.
  resistance:
    {poly: 48.2, poly-licon: 152, li1: 12.8, mcon: 9.3, met1: 0.125, via: 4.5, met2: 0.125, via2: 3.41,
     met3: 0.047, via3: 3.41, met4: 0.047, via4: 0.38, met5: 0.029}
  # aF per square micron of overlap, and per micron of edge.
  capacitance:
    - {layer: poly, area: 106.13, edge: 55.27}
    - {layer: li1, area: 36.99, edge: 40.7}
    - {layer: li1, over: diff, area: 55.3, edge: 44.27}
    - {layer: li1, over: poly, area: 94.16, edge: 51.85}
    - {layer: met1, area: 25.78, edge: 40.57}
    - {layer: met1, over: diff, area: 33.6, edge: 43.1}
    - {layer: met1, over: poly, area: 44.81, edge: 46.72}
    - {layer: met1, over: li1, area: 114.2, edge: 59.5}
    - {layer: met2, area: 17.5, edge: 37.76}
    - {layer: met2, over: diff, area: 20.8, edge: 39.54}
    - {layer: met2, over: poly, area: 24.5, edge: 41.22}
    - {layer: met2, over: li1, area: 37.56, edge: 46.28}
    - {layer: met2, over: met1, area: 133.86, edge: 67.05}
    - {layer: met3, area: 12.37, edge: 40.99}
    - {layer: met3, over: diff, area: 14.2, edge: 42.25}
    - {layer: met3, over: poly, area: 16.06, edge: 43.53}
    - {layer: met3, over: li1, area: 20.79, edge: 46.71}
    - {layer: met3, over: met1, area: 34.54, edge: 54.81}
    - {layer: met3, over: met2, area: 86.19, edge: 69.85}
    - {layer: met4, area: 8.42, edge: 36.68}
    - {layer: met4, over: diff, area: 9.41, edge: 37.57}
    - {layer: met4, over: poly, area: 10.01, edge: 38.11}
    - {layer: met4, over: li1, area: 11.67, edge: 39.71}
    - {layer: met4, over: met1, area: 15.03, edge: 42.56}
    - {layer: met4, over: met2, area: 20.33, edge: 46.38}
    - {layer: met4, over: met3, area: 84.03, edge: 70.52}
    - {layer: met5, area: 6.32, edge: 38.85}
    - {layer: met5, over: diff, area: 6.88, edge: 39.52}
    - {layer: met5, over: poly, area: 7.21, edge: 39.91}
    - {layer: met5, over: li1, area: 8.03, edge: 41.15}
    - {layer: met5, over: met1, area: 9.48, edge: 43.19}
    - {layer: met5, over: met2, area: 11.34, edge: 45.59}
    - {layer: met5, over: met3, area: 19.63, edge: 54.15}
    - {layer: met5, over: met4, area: 68.33, edge: 82.82}
  # Between neighbours on one layer: aF per micron of their run is facing / (their gap + offset).
  sidewall:
    poly: {facing: 16, offset: 0}
    li1: {facing: 25.5, offset: 0.14}
    met1: {facing: 44, offset: 0.25}
    met2: {facing: 50, offset: 0.3}
    met3: {facing: 74, offset: 0.4}
    met4: {facing: 94, offset: 0.57}
    met5: {facing: 155, offset: 0.5}

  # The foundry's limits. The clock is an assumption.
  migration:
    clock-mhz: 50
    ma-per-um: {met1: 2.8, met2: 2.8, met3: 6.8, met4: 6.8}

  # The output of ./maskbook fit with each corner's section of the models above.
  corners:
    tt:
      supply-v: 1.8
      temperature-c: 25
      approximation: |
        .model n nmos level=3 vto=0.732 kp=0.000282 theta=0.183 vmax=2.18e+05 eta=0.00160 gamma=0.134
        + tox=6.03e-09 cgso=1.60e-10 cgdo=1.60e-10 cj=0.00205 cjsw=7.91e-11
        .model p pmos level=3 vto=-0.769 kp=5.57e-05 theta=0.177 vmax=2.32e+05 eta=0.00422 gamma=0.258
        + tox=4.83e-09 cgso=1.29e-10 cgdo=1.29e-10 cj=0.000404 cjsw=1.98e-10
      leakage:
        sky130_fd_pr__nfet_01v8: {0.42: 0.0957, 0.52: 0.236, 0.54: 0.247, 0.55: 0.153, 0.58: 0.221, 0.6: 0.195, 0.61: 0.193, 0.64: 0.108, 0.65: 0.169,
          0.74: 0.105, 0.84: 0.0994, 1: 0.216, 1.26: 0.114, 1.68: 0.13, 2: 0.218, 3: 0.557, 5: 1.02, 7: 0.0292}
        sky130_fd_pr__pfet_01v8: {0.42: 30.1, 0.55: 108, 0.64: 546, 0.84: 686, 1: 280, 1.26: 39.6, 1.65: 104, 1.68: 127, 2: 140, 3: 158, 5: 73.1,
          7: 98.4}
        sky130_fd_pr__pfet_01v8_hvt: {0.42: 6.12, 0.55: 1.69, 0.64: 1.58, 0.84: 0.434, 1: 0.835, 1.26: 2.43, 1.65: 1, 1.68: 1, 2: 0.215, 3: 0.21,
          5: 0.0945, 7: 0.0315}
      fitted:
        for: {supply-v: 1.8, temperature-c: 25, models: "ab2d6ba8"}
        n-kohm-um: 2.01
        p-kohm-um: 5.13
        n-stack: 0.904
        p-stack: 1.01
        gate-ff-um: 1.4
        n-junction-ff-um2: 2.91
        p-junction-ff-um2: 0.898
        n-junction-ff-um: 0.213
        p-junction-ff-um: 0.203
        rise-slope: 0.267
        fall-slope: 0.362
        behind-trigger: 0.0895
        side-branch: 1.13
        resistor: 0.905
        pass: 0.771
        weak-pass: 4.37
        wire-ff-per-pin: 0.862
        n-long-stack: 0.692
        p-long-stack: 1.1
        n-stack-swing: 1.06
        p-stack-swing: 1.18
        stack-slope: 0.71
        pass-chain: 0.907
        weak-chain: 1.16
        chain-driver: 0.836
        transmit-channel: 0.792
        weak-slope: 0.981
        weak-gate: 1.71
        transmit-strong: 0.92
        transmit-weak: 0.987
        transmit-chain: 0.995
    ss:
      supply-v: 1.6
      temperature-c: 100
      approximation: |
        .model n nmos level=3 vto=0.758 kp=0.000126 theta=0.184 vmax=2.66e+05 eta=0.00168 gamma=0.210
        + tox=4.60e-09 cgso=1.18e-10 cgdo=1.18e-10 cj=0.00253 cjsw=8.82e-11
        .model p pmos level=3 vto=-0.693 kp=3.67e-05 theta=0.121 vmax=2.32e+05 eta=0.00430 gamma=0.293
        + tox=4.12e-09 cgso=7.69e-11 cgdo=7.69e-11 cj=0.000576 cjsw=2.11e-10
      leakage:
        sky130_fd_pr__nfet_01v8: {0.42: 0.566, 0.52: 0.396, 0.54: 0.405, 0.55: 0.339, 0.58: 0.481, 0.6: 0.531, 0.61: 0.598, 0.64: 0.886, 0.65: 0.72,
          0.74: 1.07, 0.84: 1.2, 1: 1.6, 1.26: 1.05, 1.68: 1, 2: 2.87, 3: 9.71, 5: 14.1, 7: 1.07}
        sky130_fd_pr__pfet_01v8: {0.42: 4.22, 0.55: 16.5, 0.64: 566, 0.84: 323, 1: 141, 1.26: 17.9, 1.65: 36.9, 1.68: 95.6, 2: 328, 3: 199, 5: 99.3,
          7: 323}
        sky130_fd_pr__pfet_01v8_hvt: {0.42: 0.955, 0.55: 0.406, 0.64: 0.35, 0.84: 0.454, 1: 0.406, 1.26: 0.481, 1.65: 0.402, 1.68: 0.399, 2: 0.276,
          3: 0.233, 5: 0.206, 7: 0.38}
      fitted:
        for: {supply-v: 1.6, temperature-c: 100, models: "207a409e"}
        n-kohm-um: 4.2
        p-kohm-um: 8.7
        n-stack: 0.954
        p-stack: 1.08
        gate-ff-um: 1.28
        n-junction-ff-um2: 1.91
        p-junction-ff-um2: 1.06
        n-junction-ff-um: 0.196
        p-junction-ff-um: 0.312
        rise-slope: 0.431
        fall-slope: 0.441
        behind-trigger: 0.09
        side-branch: 1.06
        resistor: 0.928
        pass: 0.807
        weak-pass: 3.37
        wire-ff-per-pin: 0.862
        n-long-stack: 0.831
        p-long-stack: 1.19
        n-stack-swing: 1.05
        p-stack-swing: 1.26
        stack-slope: 0.646
        pass-chain: 1.02
        weak-chain: 1
        chain-driver: 0.876
        transmit-channel: 0.95
        weak-slope: 1
        weak-gate: 1
        transmit-strong: 0.97
        transmit-weak: 1.19
        transmit-chain: 1.17
    ff:
      supply-v: 1.95
      temperature-c: -40
      approximation: |
        .model n nmos level=3 vto=0.663 kp=0.000518 theta=0.195 vmax=2.51e+05 eta=0.00182 gamma=0.175
        + tox=6.92e-09 cgso=1.94e-10 cgdo=1.94e-10 cj=0.00179 cjsw=8.92e-11
        .model p pmos level=3 vto=-0.758 kp=8.13e-05 theta=0.392 vmax=2.29e+05 eta=0.00487 gamma=0.289
        + tox=5.25e-09 cgso=1.32e-10 cgdo=1.32e-10 cj=0.000561 cjsw=1.48e-10
      leakage:
        sky130_fd_pr__nfet_01v8: {0.42: 0.0328, 0.52: 0.0692, 0.54: 0.0649, 0.55: 0.0344, 0.58: 0.058, 0.6: 0.0507, 0.61: 0.0494, 0.64: 0.0221,
          0.65: 0.0423, 0.74: 0.019, 0.84: 0.0163, 1: 0.0255, 1.26: 0.0147, 1.68: 0.0156, 2: 0.0137, 3: 0.0179, 5: 0.0454, 7: 0.00175}
        sky130_fd_pr__pfet_01v8: {0.42: 65.4, 0.55: 152, 0.64: 741, 0.84: 1110, 1: 221, 1.26: 50.8, 1.65: 138, 1.68: 99.9, 2: 41, 3: 94.7, 5: 30.3,
          7: 39}
        sky130_fd_pr__pfet_01v8_hvt: {0.42: 22.6, 0.55: 5.77, 0.64: 5.52, 0.84: 1.21, 1: 2.77, 1.26: 8.41, 1.65: 3.4, 1.68: 3.4, 2: 0.667, 3: 0.66,
          5: 0.301, 7: 0.0775}
      fitted:
        for: {supply-v: 1.95, temperature-c: -40, models: "726f59fe"}
        n-kohm-um: 1.14
        p-kohm-um: 3.81
        n-stack: 1
        p-stack: 0.929
        gate-ff-um: 1.16
        n-junction-ff-um2: 2.36
        p-junction-ff-um2: 0.981
        n-junction-ff-um: 0.195
        p-junction-ff-um: 0.218
        rise-slope: 0.222
        fall-slope: 0.52
        behind-trigger: 0.0899
        side-branch: 1.42
        resistor: 0.671
        pass: 0.815
        weak-pass: 1.92
        wire-ff-per-pin: 0.862
        n-long-stack: 0.503
        p-long-stack: 0.997
        n-stack-swing: 1.03
        p-stack-swing: 1.27
        stack-slope: 0.79
        pass-chain: 0.872
        weak-chain: 0.916
        chain-driver: 0.826
        transmit-channel: 0.722
        weak-slope: 0.91
        weak-gate: 1.83
        transmit-strong: 0.911
        transmit-weak: 0.96
        transmit-chain: 0.931
