package dev.maskbook.layout.rows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.flow.Design;
import dev.maskbook.layout.PlacementOptions;
import dev.maskbook.layout.routing.Branch;
import dev.maskbook.layout.routing.Pitches;
import dev.maskbook.run.Monitor;
import dev.maskbook.sticks.StickRules;
import dev.maskbook.testing.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Designs with so many cells that they are routed globally, and then by regions. */
class LargeRowsTest {
  private static final Pitches PITCHES = Pitches.of(StickRules.of(Samples.SCN3ME));

  private static Design design;
  private static CellNetlist netlist;
  private static Floorplan plan;

  @BeforeAll
  static void place() {
    design = Design.equations("tangle", tangle(1));
    Circuit circuit = design.circuit();
    Rows.Options options = new Rows.Options(1, Map.of(), Map.of(), 1, PlacementOptions.DEFAULT);
    netlist = CellNetlist.of(circuit, options, PITCHES, Monitor.NONE);
    plan = RowsPlacer.of(netlist, PITCHES, options, Monitor.NONE).floorplan();
  }

  /** Layers of gates that read the layer before, a few heavy selects, and an unused input. */
  private static String tangle(int seed) {
    Random random = new Random(seed);
    int width = 120;
    StringBuilder text = new StringBuilder("input unused, s0, s1, s2, s3");
    for (int bit = 0; bit < width; bit++) {
      text.append(", n0_").append(bit);
    }
    for (int layer = 1; layer <= 5; layer++) {
      for (int bit = 0; bit < width; bit++) {
        String before = "n" + (layer - 1) + "_";
        text.append("\nn" + layer + "_" + bit + " = " + before + bit + "*s" + random.nextInt(4))
            .append(" ^ " + before + (bit + random.nextInt(1, 6)) % width);
      }
    }
    return text + "\n";
  }

  private static List<List<Integer>> wires(Monitor monitor) {
    return RowRouting.of(netlist, plan, true, PITCHES, monitor).trees().stream()
        .flatMap(List::stream)
        .map(Branch::nodes)
        .map(nodes -> Arrays.stream(nodes).boxed().toList())
        .toList();
  }

  @Test
  void theMasksPassTheirChecks() {
    assertThat(netlist.isLarge()).isTrue();
    assertThat(design.check().violations()).isEmpty();
    for (int seed = 2; seed <= Integer.getInteger("maskbook.tangles", 1); seed++) {
      assertThat(Design.equations("tangle", tangle(seed)).check().violations()).isEmpty();
    }
  }

  @Test
  void theWiresDoNotDependOnTheThreads() {
    List<List<Integer>> shared = wires(Monitor.NONE);
    // A region that another thread takes is held up, so that the regions end in another order.
    Thread caller = Thread.currentThread();
    Monitor dawdling =
        (task, fraction) -> {
          if (Thread.currentThread() != caller) {
            LockSupport.parkNanos(20_000_000);
          }
        };
    assertThat(wires(dawdling)).isEqualTo(shared);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Routing globally", "Routing along guides", "Routing"})
  void eachStageCanBeInterrupted(String stage) {
    AtomicBoolean cancelled = new AtomicBoolean();
    Monitor monitor =
        new Monitor() {
          @Override
          public void show(String task, double fraction) {
            cancelled.compareAndSet(false, task.equals(stage));
          }

          @Override
          public boolean isCancelled() {
            return cancelled.get();
          }
        };
    assertThatThrownBy(() -> wires(monitor)).isInstanceOf(CancellationException.class);
  }
}
