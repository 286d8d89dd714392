package dev.maskbook.processor.control;

import dev.maskbook.processor.transfer.Operation;
import dev.maskbook.source.BusBit;

/** The names of a processor's ports. The strobes are named by {@link Operation.Strobe}. */
public final class ProcessorPorts {
  public static final String CLOCK = "clk";
  public static final String RESET = "reset";
  public static final String HALT = "halt";

  /** High while a strobe concerns an instruction and not a data word. */
  public static final String CODE = "code";

  public static final String ADDRESS = "address";
  public static final String DATA_IN = "data_in";
  public static final String DATA_OUT = "data_out";

  private ProcessorPorts() {}

  public static String bit(String bus, int bit) {
    return new BusBit(bus, bit).toString();
  }
}
