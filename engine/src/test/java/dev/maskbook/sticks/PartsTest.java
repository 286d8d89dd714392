package dev.maskbook.sticks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.geometry.Point;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class PartsTest {
  private static SticksCheck.Result mesh(int wires) {
    List<Sticks.Element> elements = new ArrayList<>();
    for (int i = 0; i < wires; i++) {
      elements.add(
          new Sticks.Wire(Conductor.CELL_METAL, new Point(0, i), new Point(wires, i), 0, ""));
      elements.add(
          new Sticks.Wire(Conductor.CROSS_METAL, new Point(i, 0), new Point(i, wires), 0, ""));
    }
    return SticksCheck.of(new Sticks("mesh", elements), Set.of(), Monitor.NONE);
  }

  @Test
  void aMeshIsRefusedOnlyPastTheLimit() {
    assertThat(mesh(100).faults()).isEmpty();
    assertThatThrownBy(() -> mesh(10_000))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(Parts.TOUCHES.toString());
  }
}
