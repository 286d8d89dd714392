# What a technology file of format 1 takes for granted, in the terms of format 2.
format: 2

# The file gives each its CIF names and GDS number. It may leave out those with a needed-by.
layers:
  nwell: {}
  nselect: {}
  pselect: {}
  active: {}
  poly: {}
  active-contact: {}
  poly-contact: {}
  metal1: {role: metal}
  via1: {role: via}
  metal2: {role: metal}
  via2: {role: via, needed-by: metal3}
  metal3: {role: metal, needed-by: metal3}
  glass: {needed-by: glass}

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

# A file that has rules with all these numbers describes one of MOSIS's processes.
mosis: ["2.3", "3.2", "4.2", "5.3", "6.3", "7.2", "8.2", "9.2"]

# Such a file gains what format 1 could not say or left out, if it also has the rules under "when".
amendments:
  - when: []
    aliases:
      active-contact: {cif: CCC, gds: 25}
      poly-contact: {cif: CCC, gds: 25}
    ignored: [CX, 63]
    rules:
      - {id: "4.3", flat: active-contact, over: nselect, min: 1}
      - {id: "4.3", flat: active-contact, over: pselect, min: 1}
      - {id: "5.7.b", space: poly-contact-row, to: active, min: 3}
      - {id: "6.6", space: active-pad, to: field-poly, min: 1}
      - {id: "6.7.b", space: active-contact-row, to: field-poly, min: 3}
      - {id: "9.4", space: metal2, min: 6, wider-than: 10}
  # The original rules.
  - when: "1.2"
    rules:
      - {id: "7.4", space: metal1, min: 4, wider-than: 10}
  # The submicron rules.
  - when: "1.3"
    rules:
      - {id: "7.4", space: metal1, min: 6, wider-than: 10}
  - when: "15.2"
    rules:
      - {id: "15.4", space: metal3, min: 6, wider-than: 10}
  # No stacked vias.
  - when: "8.5"
    rules:
      - {id: "8.4", space: via1, to: poly-contact, min: 2}
      - {id: "8.4", space: via1, to: active-contact, min: 2}
