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
library: sky130_fd_sc_hd
# What the usual flow times with, under its own names. A project's configuration may change them.
# Times are in ns, the load in fF, and the ports' delays and the derating in per cent.
flow:
  CLOCK_PORT: clk
  CLOCK_PERIOD: 20
  IO_DELAY_CONSTRAINT: 20
  CLOCK_UNCERTAINTY_CONSTRAINT: 0.25
  CLOCK_TRANSITION_CONSTRAINT: 0.15
  TIME_DERATING_CONSTRAINT: 5
  MAX_TRANSITION_CONSTRAINT: 0.75
  MAX_FANOUT_CONSTRAINT: 10
  OUTPUT_CAP_LOAD: 33.442
  SYNTH_DRIVING_CELL: sky130_fd_sc_hd__inv_2
  SYNTH_DRIVING_CELL_PIN: Y
