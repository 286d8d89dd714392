package dev.maskbook.technology;

import dev.maskbook.source.Port;

/** The two kinds of transistor. */
public enum Polarity {
  /** Conducts when its gate is high; lies in the substrate. */
  N,
  /** Conducts when its gate is low; lies in the well. */
  P;

  /** The label of the supply that such transistors pull towards, and that their body is tied to. */
  public String supply() {
    return this == N ? Port.GND : Port.VDD;
  }
}
