package dev.maskbook.mux.network;

/**
 * What drives a data pin or an output, packed in an int: a component's number, an input, or
 * nothing.
 */
public final class Wire {
  /** Nothing: the pin is tied low. */
  public static final int OPEN = -1;

  private Wire() {}

  /** The wire of a table's cell; that of a don't-care is {@link #OPEN}. */
  public static int ofInput(int input) {
    return -2 - input;
  }

  public static boolean isInput(int wire) {
    return wire < OPEN;
  }

  public static boolean isComponent(int wire) {
    return wire > OPEN;
  }

  public static int input(int wire) {
    return -2 - wire;
  }
}
