# The frame of a digital tile on Tiny Tapeout's sky130 shuttles. Lengths are in um.
format: 1
technology: sky130
prefix: tt_um_
sizes:
  1x1: [161, 111.52]
  1x2: [161, 225.76]
  2x2: [334.88, 225.76]
  3x2: [508.76, 225.76]
  4x2: [682.64, 225.76]
  6x2: [1030.4, 225.76]
  8x2: [1378.16, 225.76]
# The layer of the pins and the straps, and those that belong to the shuttle.
layer: met4
forbidden: [via4, met5, met5-pin]
# The pins lie along the top edge, from left to right, each bus with its highest bit first.
pins: {first-centre: 30.82, pitch: 2.76, width: 0.3, height: 1}
ports:
  - {output: uio_oe, bits: 8}
  - {output: uio_out, bits: 8}
  - {output: uo_out, bits: 8}
  - {input: uio_in, bits: 8}
  - {input: ui_in, bits: 8}
  - {input: rst_n}
  - {input: clk}
  - {input: ena}
# Upright straps, which end no further than the gap from the top and the bottom.
straps: {power: [VPWR, VDPWR], ground: [VGND], width: 1.2, gap: 10}
