package dev.maskbook.library;

import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Makes a catalog into a library of fixed cells, where a stronger cell takes the place of a wider
 * transistor. A cell of strength 2 has each transistor of its last stage twice.
 */
public final class DriveStrengths {
  private static final List<Integer> OF_INVERTERS = List.of(1, 2, 4, 8, 16);

  /** Gates with more transistors in their last stage are better followed by a buffer. */
  private static final int MOST_DOUBLED = 6;

  /** How many times as strong as its first stage a buffer's second is. */
  private static final int TAPER = 4;

  private DriveStrengths() {}

  /**
   * The cells, with buffers. Each is called by a prefix, its name in the catalog and its strength.
   */
  public static List<GateType> of(Library catalog, String prefix, Technology technology) {
    GateType inverter = catalog.inverter().orElseThrow();
    List<GateType> cells = new ArrayList<>();
    for (GateType type : catalog.types().toList()) {
      Stage last = type.stages().get(type.stages().size() - 1);
      int devices = last.pullDown().devices().size() + last.pullUp().devices().size();
      boolean doubled =
          !type.isStorage()
              && !type.inputs().isEmpty()
              && devices <= MOST_DOUBLED
              && fitsRow(last, technology);
      for (int strength :
          type.equals(inverter) ? OF_INVERTERS : doubled ? List.of(1, 2) : List.of(1)) {
        List<Stage> stages = new ArrayList<>(type.stages());
        stages.set(stages.size() - 1, repeated(last, strength));
        cells.add(
            new GateType(
                prefix + type.name() + "_" + strength,
                type.inputs(),
                type.output(),
                type.function(),
                type.area(),
                type.pins(),
                stages,
                type.storage()));
      }
    }
    Stage stage = inverter.stages().get(0);
    String name =
        prefix + (catalog.types().anyMatch(type -> type.name().equals("buf")) ? "_buf_" : "buf_");
    for (int strength : inverter.stages().size() == 1 ? OF_INVERTERS : List.<Integer>of()) {
      List<Stage> stages =
          List.of(
              repeated(stage.renamed("a_n", input -> "a"), Math.max(1, strength / TAPER)),
              repeated(stage.renamed("y", input -> "a_n"), strength));
      cells.add(new GateType(name + strength, List.of("a"), stages, 0));
    }
    return cells;
  }

  private static boolean fitsRow(Stage stage, Technology technology) {
    return Stream.of(Polarity.values())
        .allMatch(
            side ->
                stage.network(side).devices().stream()
                    .allMatch(device -> device.widthNm() <= technology.widths(side).rowNm()));
  }

  private static Stage repeated(Stage stage, int times) {
    return new Stage(
        stage.output(), repeated(stage.pullUp(), times), repeated(stage.pullDown(), times));
  }

  private static Switches repeated(Switches network, int times) {
    return network.map(
        device ->
            new Switches.Single(device.gate(), times * device.widthNm(), times * device.fingers()));
  }
}
