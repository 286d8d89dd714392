package dev.maskbook.processor;

import dev.maskbook.source.BusBit;

/** The names of a processor's ports. The strobes are named by {@link Operation.Strobe}. */
final class Pins {
  static final String CLOCK = "clk";
  static final String RESET = "reset";
  static final String HALT = "halt";

  /** High while a strobe concerns an instruction and not a data word. */
  static final String CODE = "code";

  static final String ADDRESS = "address";
  static final String DATA_IN = "data_in";
  static final String DATA_OUT = "data_out";

  private Pins() {}

  static String bit(String bus, int bit) {
    return new BusBit(bus, bit).toString();
  }
}
