package dev.maskbook.formats.pdk;

/** A combination of process, supply and temperature at which a library is characterised. */
public enum ProcessCorner {
  SLOW,
  TYPICAL,
  FAST
}
