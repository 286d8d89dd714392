package dev.maskbook.library;

import java.util.List;

/**
 * The rising-edge flip-flop: a master latch of two OAI stages, open while the clock is low, and a
 * slave of two AOI stages, open while it is high. Every stage is static and complementary, and the
 * clock is never inverted, so no width and no skew inside the cell can make it race.
 */
public final class FlipFlop {
  public static final int DATA_PIN = 0;
  public static final int CLOCK_PIN = 1;

  /** The slave's net that has the register's value. */
  public static final String STORED = "stored";

  private static final String NAME = "dff";
  private static final String HELD = "held";

  private static final String SUFFIX = "_reg";

  private FlipFlop() {}

  /**
   * A flip-flop with an inverter's widths. The master's p-transistors are narrow, so that on a slow
   * falling edge it opens only after the slave has shut. An inverter without transistors gives an
   * ideal flip-flop, which has no area.
   */
  static GateType like(GateType inverter) {
    if (inverter.stages().isEmpty()) {
      return of(inverter, List.of(), 0);
    }
    Stage model = inverter.stages().get(0);
    int n = model.pullDown().devices().get(0).widthNm();
    int p = model.pullUp().devices().get(0).widthNm();
    List<Stage> stages =
        List.of(
            stage("d_n", new Switches.Single("d", n), n),
            stage("held_n", latch("d", HELD, n).dual(), n),
            stage(HELD, latch("d_n", "held_n", n).dual(), n),
            stage("stored_n", latch(HELD, STORED, n), p),
            stage(STORED, latch("held_n", "stored_n", n), p),
            stage("q", new Switches.Single("stored_n", n), p));
    int columns = stages.stream().mapToInt(stage -> stage.pullDown().devices().size() + 1).sum();
    return of(inverter, stages, inverter.area() * columns / 2);
  }

  private static GateType of(GateType inverter, List<Stage> stages, double area) {
    double load = inverter.pins().get(0).load();
    Pin pin = new Pin(load, load, 0, List.of());
    return new GateType(NAME, List.of("d", "clk"), "q", 0, area, List.of(pin, pin), stages, true);
  }

  /** The name of the gate that stands for a register. */
  public static String gate(String register) {
    return register + SUFFIX;
  }

  /** The reverse of {@link #gate}. */
  public static String register(String gate) {
    return gate.endsWith(SUFFIX) ? gate.substring(0, gate.length() - SUFFIX.length()) : gate;
  }

  private static Switches latch(String data, String partner, int widthNm) {
    return Switches.parallel(
        List.of(
            Switches.series(
                List.of(new Switches.Single("clk", widthNm), new Switches.Single(data, widthNm))),
            new Switches.Single(partner, widthNm)));
  }

  private static Stage stage(String output, Switches pullDown, int upWidthNm) {
    return new Stage(
        output,
        pullDown.dual().map(device -> new Switches.Single(device.gate(), upWidthNm)),
        pullDown);
  }
}
