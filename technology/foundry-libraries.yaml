# What Maskbook knows about families of foundry libraries, beyond what their own files say.
# In a pattern, * stands for any characters.
format: 1

libraries:
  sky130_*:
    get: >-
      Install the sky130 PDK with 'pip install ciel', 'ciel ls-remote --pdk-family sky130' and
      'ciel enable --pdk-family sky130 VERSION', or build it with open_pdks.
    # The Liberty files of the corners at which Tiny Tapeout signs off.
    slow: "*__ss_100C_1v60"
    typical: "*__tt_025C_1v80"
    fast: "*__ff_n40C_1v95"

# Cells that are never used, also where the PDK has come without its own list of them.
exclude:
  # For designs with several supplies, for probing, and for later repairs.
  - sky130_*__lpflow_*
  - sky130_*__probe*
  - sky130_*__macro_sparecell
  # These break licon.8a in some releases.
  - sky130_fd_sc_hd__a2111oi_0
  - sky130_fd_sc_hd__buf_16
  - sky130_fd_sc_hd__clkdlybuf4s15_1
  - sky130_fd_sc_hd__clkdlybuf4s18_1
  # OpenLane and LibreLane keep these out of every layout too.
  - sky130_fd_sc_hd__a21boi_0
  - sky130_fd_sc_hd__and2_0
  - sky130_fd_sc_hd__fa_4
  - sky130_fd_sc_hd__mux4_4
  - sky130_fd_sc_hd__o21ai_0
  - sky130_fd_sc_hd__o311ai_0
  - sky130_fd_sc_hd__or2_0
  - sky130_fd_sc_hd__x*or3_*

# Cells whose purpose is their delay. Verilog that names one is refused, as only functions are kept.
delays:
  - sky130_*__*dly*
