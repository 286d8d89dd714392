package dev.maskbook.layout.cells;

import dev.maskbook.circuit.Transistor;
import dev.maskbook.technology.Polarity;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** One gate over one piece of diffusion, between the numbered nets of a cell. */
record Finger(Polarity polarity, int gate, int left, int right, int widthNm) {
  /** The ground's net in every cell. */
  static final int GROUND = 0;

  static final int POWER = 1;

  /**
   * Gates on a supply are nets of their own, which end on the metal rail. On the local one, all the
   * vias of the row would be their antenna.
   */
  static final int TIED_LOW = 2;

  static final int TIED_HIGH = 3;

  /** The fingers of a transistor, on the nets of its circuit. */
  static List<Finger> of(Transistor device) {
    return Collections.nCopies(
        device.fingers(),
        new Finger(
            device.polarity(), device.gate(), device.source(), device.drain(), device.fingerNm()));
  }

  Finger turned() {
    return new Finger(polarity, gate, /* left= */ right, /* right= */ left, widthNm);
  }

  IntStream nets() {
    return IntStream.of(gate, left, right);
  }
}
