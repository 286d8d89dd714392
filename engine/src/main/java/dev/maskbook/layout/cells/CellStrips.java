package dev.maskbook.layout.cells;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Region;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Polarity;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A cell's transistors where they lie: its diffusion, its gates, and what is left to connect. */
final class CellStrips {
  /**
   * A place that its net must reach.
   *
   * @param box a gate's poly, or where the middle of a contact on diffusion may be
   */
  record Terminal(int net, boolean isGate, Box box) {}

  final CellFrame frame;
  final int widthNm;
  final List<Terminal> terminals = new ArrayList<>();
  private final List<Box> nBoxes = new ArrayList<>();
  private final List<Box> pBoxes = new ArrayList<>();

  CellStrips(List<ColumnOrder.Column> columns, int[] gatesNm, int widthNm, CellFrame frame) {
    this.frame = frame;
    this.widthNm = widthNm;
    for (int i = 0; i < gatesNm.length; i++) {
      addGates(columns.get(i), gatesNm[i]);
    }
    for (Polarity side : Polarity.values()) {
      Finger before = null;
      int beforeX = 0;
      for (int i = 0; i < gatesNm.length; i++) {
        Finger finger = columns.get(i).of(side);
        if (finger != null) {
          addFinger(finger, gatesNm[i], before, beforeX);
          before = finger;
          beforeX = gatesNm[i];
        }
      }
      if (before != null) {
        addEnd(before, before.right(), beforeX, 1);
      }
    }
  }

  List<Box> diffusion(Polarity side) {
    return side == Polarity.N ? nBoxes : pBoxes;
  }

  private void addGates(ColumnOrder.Column column, int x) {
    int half = frame.halfWidth(frame.poly);
    int past = frame.technology.overhang(frame.poly);
    List<Terminal> gates = new ArrayList<>();
    for (Polarity side : Polarity.values()) {
      Finger finger = column.of(side);
      if (finger != null) {
        int far = frame.insetNm + finger.widthNm() + past;
        Box box = frame.band(side, x - half, x + half, frame.insetNm - past, far);
        gates.add(new Terminal(finger.gate(), true, box));
      }
    }
    if (gates.size() == 2 && !column.isSplit()) {
      terminals.add(new Terminal(column.gate(), true, gates.get(0).box.hull(gates.get(1).box)));
    } else {
      terminals.addAll(gates);
    }
  }

  private void addFinger(Finger finger, int x, @Nullable Finger before, int beforeX) {
    int past = frame.halfWidth(frame.poly) + frame.technology.overhang(frame.active);
    diffusion(finger.polarity()).add(stretch(finger, x - past, x + past));
    if (before != null && before.right() == finger.left()) {
      Finger narrower = before.widthNm() < finger.widthNm() ? before : finger;
      diffusion(finger.polarity()).add(stretch(narrower, beforeX, x));
      Box slot = stretch(narrower, beforeX + frame.contactNm, x - frame.contactNm);
      terminals.add(new Terminal(finger.left(), false, slot));
      return;
    }
    if (before != null) {
      addEnd(before, before.right(), beforeX, 1);
    }
    addEnd(finger, finger.left(), x, -1);
  }

  private void addEnd(Finger finger, int net, int x, int way) {
    diffusion(finger.polarity()).add(stretch(finger, x, x + way * frame.endNm));
    int contact = x + way * frame.contactNm;
    terminals.add(new Terminal(net, false, stretch(finger, contact, contact)));
  }

  private Box stretch(Finger finger, int from, int to) {
    return frame.band(finger.polarity(), from, to, frame.insetNm, frame.insetNm + finger.widthNm());
  }

  /**
   * A side's select. It follows the diffusion, which leaves room for contacts on poly, but with no
   * notch, whatever the next cell is.
   */
  Region select(Polarity side) {
    Layer layer = frame.select(side);
    List<Box> boxes = new ArrayList<>();
    int least = frame.technology.minChannelWidthNm() + frame.insetNm + frame.selectNm();
    boxes.add(frame.band(side, 0, widthNm, -frame.halfWidth(layer), least));
    diffusion(side).forEach(box -> boxes.add(box.grow(frame.selectNm())));
    return Notches.filled(boxes, frame.technology.spacing(layer), widthNm);
  }
}
