package dev.maskbook.sticks;

import dev.maskbook.geometry.Point;
import dev.maskbook.library.PassGate;
import dev.maskbook.library.Switches;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Draws a pass or transmission gate: the input on the left, a pin for each gate, and the output on
 * the right.
 */
final class PassSticks extends CellSticks {
  private static final int INPUT = 1;
  private static final int N_GATE = 3;
  private static final int P_GATE = 6;
  private static final int OUTPUT = 8;
  private static final int MIDDLE = 3;

  private final PassGate gate;

  PassSticks(PassGate gate, Technology technology, boolean open) {
    super(technology, open);
    this.gate = gate;
    Arrays.stream(Polarity.values()).forEach(polarity -> drawRail(polarity, INPUT));
    drawEnd(INPUT, gate.input());
    gate.devices().forEach(this::draw);
    drawEnd(OUTPUT, gate.output());
  }

  @Override
  Point middleRight() {
    return new Point(OUTPUT + 1, MIDDLE);
  }

  @Override
  int topRow() {
    return 2 * MIDDLE;
  }

  @Override
  Set<Integer> columnsPulledRight() {
    return Set.of(N_GATE - 1, P_GATE - 1);
  }

  @Override
  String order() {
    return gate.devices().values().stream()
        .map(Switches.Single::gate)
        .collect(Collectors.joining(" "));
  }

  private void draw(Polarity polarity, Switches.Single device) {
    int x = polarity == Polarity.N ? N_GATE : P_GATE;
    int row = polarity == Polarity.N ? 1 : topRow() - 1;
    Sticks.Terminal source = new Sticks.Terminal(new Point(x - 1, row), gate.input());
    Sticks.Terminal drain = new Sticks.Terminal(new Point(x + 1, row), gate.output());
    Sticks.Terminal middle = new Sticks.Terminal(new Point(x, row), device.gate());
    elements.add(
        new Sticks.Fet(polarity, source, middle, drain, device.widthNm(), inwards(polarity)));
    connect(polarity, source, INPUT);
    connect(polarity, drain, OUTPUT);
    int beyond = besideMiddle(polarity == Polarity.N ? Polarity.P : Polarity.N);
    vertical(Conductor.POLY, x, row, open ? beyond : MIDDLE, 0, device.gate());
    if (open) {
      pin(Conductor.POLY, x, MIDDLE, device.gate());
    } else {
      drawGatePin(x, beyond, device.gate());
    }
  }

  private void drawEnd(int x, String net) {
    if (open) {
      drawCrossing(x, gate.devices().keySet(), net);
    } else {
      pin(Conductor.CELL_METAL, x, MIDDLE, net);
    }
  }

  private void connect(Polarity polarity, Sticks.Terminal terminal, int pinColumn) {
    int row = terminal.at().y();
    int width = technology.padSize(Role.ACTIVE_CONTACT, technology.cellMetal());
    elements.add(new Sticks.Contact(Conductor.diffusion(polarity), terminal.at(), terminal.net()));
    horizontal(Conductor.CELL_METAL, row, terminal.at().x(), pinColumn, width, terminal.net());
    int end = open ? besideMiddle(polarity) : MIDDLE;
    vertical(Conductor.CELL_METAL, pinColumn, row, end, width, terminal.net());
  }
}
