# MOSIS scalable CMOS, the original rules: an n-well, one poly, two metals, lambda = 1.0 um.
# docs/technology.md describes the format. Lengths are in lambda.
format: 2
name: scmos
lambda-nm: 1000
grid: 0.5
rail: 6

layers:
  nwell: {cif: CWN, gds: 42}
  nselect: {cif: CSN, gds: 45}
  pselect: {cif: CSP, gds: 44}
  active: {cif: CAA, gds: 43}
  poly: {cif: CPG, gds: 46}
  # CCC and 25 are MOSIS's layer for a contact of either kind.
  active-contact: {cif: [CCA, CCC], gds: [48, 25]}
  poly-contact: {cif: [CCP, CCC], gds: [47, 25]}
  metal1: {role: metal, direction: horizontal, cif: [CMF, CM1], gds: 49}
  via1: {role: via, cif: [CVA, CV1], gds: 50}
  metal2: {role: metal, direction: vertical, cif: [CMS, CM2], gds: 51}
  glass: {cif: COG, gds: 52}

derived:
  n-diffusion: active and nselect minus nwell
  p-diffusion: active and pselect and nwell
  well-tap: active and nselect and nwell
  substrate-tap: active and pselect minus nwell
  tap: well-tap or substrate-tap
  select: nselect or pselect
  gate: active and poly
  field-poly: poly minus active
  bare-active: active minus poly
  poly-pad: poly-contact pad poly
  active-pad: active-contact pad active
  # What lies between the cuts of a row of contacts, which keeps more distance than one contact.
  poly-contact-row: poly-contact grow 1.5 shrink 1.5 minus poly-contact
  active-contact-row: active-contact grow 1.5 shrink 1.5 minus active-contact

# Magic writes a p-well, which this process does not have, a marker over each pad, and comments.
ignored: [CWP, 41, XP, 26, CX, 63]

devices:
  n: {model: nfet}
  p: {model: pfet}

# The ids are the MOSIS rule numbers.
# The stagger rules are Magic's: it takes closer cuts for one contact, which must be a rectangle.
rules:
  - {id: "1.1", width: nwell, min: 10}
  - {id: "1.2", space: nwell, min: 9}

  - {id: "2.1", width: active, min: 3}
  - {id: "2.2", space: active, min: 3}
  - {id: "2.3", space: nwell, to: n-diffusion, min: 5}
  - {id: "2.3", surround: p-diffusion, with: nwell, min: 5}
  - {id: "2.4", space: nwell, to: substrate-tap, min: 3}
  - {id: "2.4", surround: well-tap, with: nwell, min: 3}
  - {id: "2.5", space: substrate-tap, to: n-diffusion, min: 4, abuts: n-diffusion}
  - {id: "2.5", space: well-tap, to: p-diffusion, min: 4, abuts: p-diffusion}

  - {id: "3.1", width: poly, min: 2}
  - {id: "3.2", space: poly, min: 2}
  - {id: "3.3", overhang: poly, min: 2}
  - {id: "3.4", overhang: active, min: 3}
  - {id: "3.5", space: field-poly, to: bare-active, min: 1, abuts: gate}

  - {id: "4.1", space: tap, to: gate, min: 3}
  - {id: "4.1", width: tap, min: 2}
  - {id: "4.2", surround: active, with: select, min: 2}
  - {id: "4.3", flat: active-contact, over: nselect, min: 1}
  - {id: "4.3", flat: active-contact, over: pselect, min: 1}
  - {id: "4.4", width: nselect, min: 2}
  - {id: "4.4", width: pselect, min: 2}
  - {id: "4.4", space: nselect, min: 2}
  - {id: "4.4", space: pselect, min: 2}
  - {id: "4.4", space: nselect, to: pselect, min: 0}

  - {id: "5.1", cut: poly-contact, size: 2}
  - {id: "5.2", surround: poly-contact, with: poly, min: 1}
  - {id: "5.3", space: poly-contact, min: 2}
  - {id: "5.3", stagger: poly-contact, min: 3}
  - {id: "5.5", space: poly-pad, to: poly, min: 3, abuts: poly}
  - {id: "5.6", space: poly-pad, to: active, min: 1}
  - {id: "5.7.b", space: poly-contact-row, to: active, min: 3}

  - {id: "6.1", cut: active-contact, size: 2}
  - {id: "6.2", surround: active-contact, with: active, min: 1}
  - {id: "6.3", space: active-contact, min: 2}
  - {id: "6.3", stagger: active-contact, min: 3}
  - {id: "6.4", space: active-pad, to: gate, min: 1}
  - {id: "6.5", space: active-pad, to: active, min: 4, abuts: active}
  - {id: "6.6", space: active-pad, to: field-poly, min: 1}
  - {id: "6.7", space: active-pad, to: poly-pad, min: 2}
  - {id: "6.7.b", space: active-contact-row, to: field-poly, min: 3}

  - {id: "7.1", width: metal1, min: 3}
  - {id: "7.2", space: metal1, min: 3}
  - {id: "7.3", surround: poly-contact, with: metal1, min: 1}
  - {id: "7.3", surround: active-contact, with: metal1, min: 1}
  - {id: "7.4", space: metal1, min: 4, wider-than: 10}

  - {id: "8.1", cut: via1, size: 2}
  - {id: "8.2", space: via1, min: 3}
  - {id: "8.3", surround: via1, with: metal1, min: 1}
  - {id: "8.4", space: via1, to: poly-contact, min: 2}
  - {id: "8.4", space: via1, to: active-contact, min: 2}
  - {id: "8.5", flat: via1, over: poly, min: 2}
  - {id: "8.5", flat: via1, over: active, min: 2}

  - {id: "9.1", width: metal2, min: 3}
  - {id: "9.2", space: metal2, min: 4}
  - {id: "9.3", surround: via1, with: metal2, min: 1}
  - {id: "9.4", space: metal2, min: 6, wider-than: 10}

  - {id: "10.2", width: glass, min: 10}

electrical:
  supply-v: 5
  # What drives each input and loads each output, unless the user says otherwise.
  driver-ohm: 2000
  load-ff: 100

  # Typical of a 2 um process with a 40 nm gate oxide. They are not a foundry's.
  spice-models: |
    .model nfet nmos level=3 tox=40n nsub=1e16 vto=0.80 uo=600 gamma=0.6 phi=0.7 theta=0.06 vmax=1.8e5
    + eta=0.05 kappa=0.3 xj=0.25u ld=0.2u nfs=5e11 cgso=0.3n cgdo=0.3n cj=0.15m mj=0.6 cjsw=0.45n mjsw=0.3 pb=0.8
    .model pfet pmos level=3 tox=40n nsub=1e16 vto=-0.90 uo=220 gamma=0.6 phi=0.7 theta=0.09 vmax=3e5
    + eta=0.05 kappa=1 xj=0.25u ld=0.2u nfs=5e11 cgso=0.3n cgdo=0.3n cj=0.3m mj=0.5 cjsw=0.35n mjsw=0.3 pb=0.8

  # The resistances, the area capacitances and poly's edge are those of Orbit's 2 um process (SCNA20), as
  # Magic's deck records them. It has none for the metals' edges, so those are estimates.
  # Ohms per square of a conductor, or per cut.
  resistance: {poly: 23.9, metal1: 0.049, metal2: 0.026, via1: 0.03}
  # aF per square micron of overlap, and per micron of edge.
  capacitance:
    - {layer: poly, area: 39, edge: 80}
    - {layer: metal1, area: 47, edge: 40}
    - {layer: metal1, over: active, area: 47, edge: 40}
    - {layer: metal1, over: poly, area: 30, edge: 40}
    - {layer: metal2, area: 19, edge: 35}
    - {layer: metal2, over: active, area: 22, edge: 35}
    - {layer: metal2, over: poly, area: 19, edge: 35}
    - {layer: metal2, over: metal1, area: 45, edge: 45}
  # Between neighbours on one layer: aF per micron of their run is facing / (their gap + offset). These are
  # estimates, with which a wire's total follows Sakurai and Tamaru's formula.
  sidewall:
    poly: {facing: 70, offset: 0}
    metal1: {facing: 38, offset: 0}
    metal2: {facing: 75, offset: 0}

  # The limit is the one behind table 3.1 of Kelem's thesis, 1.5 mA for each lambda. The clock is an assumption.
  migration:
    clock-mhz: 20
    ma-per-um: {metal1: 1.5, metal2: 1.5}

  # Fitted to ngspice with the models above.
  fitted:
    for: {supply-v: 5, temperature-c: 27, models: "4149e621"}
    n-kohm-um: 23.3
    p-kohm-um: 45.2
    n-stack: 0.684
    p-stack: 0.833
    gate-ff-um: 2.33
    n-junction-ff-um2: 0.139
    p-junction-ff-um2: 0.245
    n-junction-ff-um: 0.374
    p-junction-ff-um: 0.376
    rise-slope: 0.201
    fall-slope: 0.34
    behind-trigger: 0.0875
    side-branch: 1.24
    resistor: 0.814
    pass: 0.317
    weak-pass: 2.0
    wire-ff-per-pin: 26.5
    n-long-stack: 0.831
    p-long-stack: 1.02
    n-stack-swing: 1.16
    p-stack-swing: 1.45
    stack-slope: 0.682
    pass-chain: 1.37
    weak-chain: 0.488
    chain-driver: 0.482
    transmit-channel: 0.83
    weak-slope: 0.732
    weak-gate: 1.25
    transmit-strong: 1.95
    transmit-weak: 0.65
    transmit-chain: 0.606
  # The corrections were fitted with the other figures held. On 87 circuits: mean error 5.3%, worst 19%.
