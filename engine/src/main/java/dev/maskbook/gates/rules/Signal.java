package dev.maskbook.gates.rules;

/** A net or its complement, whether or not any gate computes that. */
record Signal(Node node, boolean inverted) {
  Signal notIf(boolean condition) {
    return condition ? new Signal(node, !inverted) : this;
  }

  /** The same function, seen from before all inverters and buffers. */
  Signal source() {
    Signal signal = this;
    while (signal.node.isRepeater()) {
      signal = new Signal(signal.node.inputs[0], signal.inverted ^ signal.node.isInverter());
    }
    return signal;
  }
}
