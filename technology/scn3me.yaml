# MOSIS scalable CMOS, submicron rules: an n-well, one poly, three metals, lambda = 0.3 um.
# docs/technology.md describes the format. Lengths are in lambda.
format: 2
name: scn3me
lambda-nm: 300
grid: 0.5
rail: 6
# The longest stretch of rail without a strap, and without a tap. These are our choice, not rules of the process.
supply: {strap-spacing: 2000, tap-spacing: 64}

# The first CIF name is written. Magic's SCN3ME_SUBM deck knows only the second, so give it the GDSII.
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
  via2: {role: via, cif: [CVS, CV2], gds: 61}
  metal3: {role: metal, direction: horizontal, cif: [CMT, CM3], gds: 62}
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
  - {id: "1.1", width: nwell, min: 12}
  - {id: "1.3", space: nwell, min: 6}

  - {id: "2.1", width: active, min: 3}
  - {id: "2.2", space: active, min: 3}
  - {id: "2.3", space: nwell, to: n-diffusion, min: 6}
  - {id: "2.3", surround: p-diffusion, with: nwell, min: 6}
  - {id: "2.4", space: nwell, to: substrate-tap, min: 3}
  - {id: "2.4", surround: well-tap, with: nwell, min: 3}
  - {id: "2.5", space: substrate-tap, to: n-diffusion, min: 4, abuts: n-diffusion}
  - {id: "2.5", space: well-tap, to: p-diffusion, min: 4, abuts: p-diffusion}

  - {id: "3.1", width: poly, min: 2}
  - {id: "3.2", space: poly, min: 3}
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
  - {id: "5.3", space: poly-contact, min: 3}
  - {id: "5.3", stagger: poly-contact, min: 3.5}
  - {id: "5.5", space: poly-pad, to: poly, min: 4, abuts: poly}
  - {id: "5.6", space: poly-pad, to: active, min: 1}
  - {id: "5.7.b", space: poly-contact-row, to: active, min: 3}

  - {id: "6.1", cut: active-contact, size: 2}
  - {id: "6.2", surround: active-contact, with: active, min: 1}
  - {id: "6.3", space: active-contact, min: 3}
  - {id: "6.3", stagger: active-contact, min: 3.5}
  - {id: "6.4", space: active-pad, to: gate, min: 1}
  - {id: "6.5", space: active-pad, to: active, min: 4, abuts: active}
  - {id: "6.6", space: active-pad, to: field-poly, min: 1}
  - {id: "6.7", space: active-pad, to: poly-pad, min: 2}
  - {id: "6.7.b", space: active-contact-row, to: field-poly, min: 3}

  - {id: "7.1", width: metal1, min: 3}
  - {id: "7.2", space: metal1, min: 3}
  - {id: "7.3", surround: poly-contact, with: metal1, min: 1}
  - {id: "7.3", surround: active-contact, with: metal1, min: 1}
  - {id: "7.4", space: metal1, min: 6, wider-than: 10}

  - {id: "8.1", cut: via1, size: 2}
  - {id: "8.2", space: via1, min: 3}
  - {id: "8.2", stagger: via1, min: 3.5}
  - {id: "8.3", surround: via1, with: metal1, min: 1}

  - {id: "9.1", width: metal2, min: 3}
  - {id: "9.2", space: metal2, min: 3}
  - {id: "9.3", surround: via1, with: metal2, min: 1}
  - {id: "9.4", space: metal2, min: 6, wider-than: 10}

  - {id: "10.2", width: glass, min: 10}

  - {id: "14.1", cut: via2, size: 2}
  - {id: "14.2", space: via2, min: 3}
  - {id: "14.2", stagger: via2, min: 3.5}
  - {id: "14.3", surround: via2, with: metal2, min: 1}

  - {id: "15.1", width: metal3, min: 5}
  - {id: "15.2", space: metal3, min: 3}
  - {id: "15.3", surround: via2, with: metal3, min: 2}
  - {id: "15.4", space: metal3, min: 6, wider-than: 10}

electrical:
  supply-v: 5
  # What drives each input and loads each output, unless the user says otherwise.
  driver-ohm: 2000
  load-ff: 50

  # Typical of a 0.5 um process with a 14 nm gate oxide. They are not a foundry's.
  spice-models: |
    .model nfet nmos level=3 tox=14n nsub=1.7e17 vto=0.70 uo=460 gamma=0.5 phi=0.7 theta=0.10 vmax=1.6e5
    + eta=0.02 kappa=0.3 xj=0.2u ld=0.05u nfs=1e12 cgso=0.2n cgdo=0.2n cj=0.42m mj=0.44 cjsw=0.32n mjsw=0.15 pb=0.9
    .model pfet pmos level=3 tox=14n nsub=1.7e17 vto=-0.92 uo=160 gamma=0.55 phi=0.7 theta=0.10 vmax=2e5
    + eta=0.02 kappa=1 xj=0.2u ld=0.05u nfs=1e12 cgso=0.25n cgdo=0.25n cj=0.72m mj=0.49 cjsw=0.26n mjsw=0.27 pb=0.9

  # The wires' figures are those of MOSIS run T11Z of the AMI 0.5 um process, as Magic's deck records them.
  # Ohms per square of a conductor, or per cut.
  resistance: {poly: 22.3, metal1: 0.09, metal2: 0.09, metal3: 0.06, via1: 0.76, via2: 0.73}
  # aF per square micron of overlap, and per micron of edge.
  capacitance:
    - {layer: poly, area: 88, edge: 0}
    - {layer: metal1, area: 31, edge: 74}
    - {layer: metal1, over: active, area: 35, edge: 74}
    - {layer: metal1, over: poly, area: 52, edge: 60}
    - {layer: metal2, area: 16, edge: 58}
    - {layer: metal2, over: active, area: 16, edge: 58}
    - {layer: metal2, over: poly, area: 15, edge: 38}
    - {layer: metal2, over: metal1, area: 30, edge: 50}
    - {layer: metal3, area: 10, edge: 38}
    - {layer: metal3, over: active, area: 11, edge: 38}
    - {layer: metal3, over: poly, area: 9, edge: 28}
    - {layer: metal3, over: metal1, area: 12, edge: 32}
    - {layer: metal3, over: metal2, area: 32, edge: 52}
  # Between neighbours on one layer: aF per micron of their run is facing / (their gap + offset). The run's
  # report has none, so these are estimates, with which a wire's total follows Sakurai and Tamaru's formula.
  sidewall:
    poly: {facing: 8, offset: 0}
    metal1: {facing: 96, offset: 0.5}
    metal2: {facing: 132, offset: 1}
    metal3: {facing: 111, offset: 0.8}

  # The usual rule of thumb for aluminium, 1 mA for each micron of width, not a foundry's. The clock is an assumption.
  migration:
    clock-mhz: 100
    ma-per-um: {metal1: 1, metal2: 1, metal3: 1}

  # Fitted to ngspice with the models above.
  fitted:
    for: {supply-v: 5, temperature-c: 27, models: "88c29952"}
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
    n-long-stack: 0.601
    p-long-stack: 0.852
    n-stack-swing: 1.93
    p-stack-swing: 1.44
    stack-slope: 0.806
    pass-chain: 1.55
    weak-chain: 0.678
    chain-driver: 0.72
    transmit-channel: 0.616
    weak-slope: 0.324
    weak-gate: 1.18
    transmit-strong: 2.76
    transmit-weak: 0.892
    transmit-chain: 0.406
  # The corrections were fitted with the other figures held. On 224 circuits: mean error 4.7%, worst 19%.
