package dev.maskbook.circuit;

import dev.maskbook.technology.Polarity;

/**
 * A MOS transistor between numbered nets. Its body is on the supply of its polarity, and source and
 * drain are interchangeable.
 *
 * @param name unique, and prefixed by the name of the gate that it belongs to, as in {@code g3/p1}
 */
public record Transistor(
    String name, Polarity polarity, int gate, int drain, int source, int widthNm, int lengthNm) {
  public Transistor withWidth(int newWidthNm) {
    return new Transistor(name, polarity, gate, drain, source, newWidthNm, lengthNm);
  }

  /** The end of the channel that is not the given net. */
  public int across(int net) {
    return net == drain ? source : drain;
  }
}
