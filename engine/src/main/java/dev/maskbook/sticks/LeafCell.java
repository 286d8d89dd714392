package dev.maskbook.sticks;

import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Transform;
import dev.maskbook.library.Block;
import dev.maskbook.masks.Label;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.Masks;
import dev.maskbook.technology.Technology;
import java.util.List;

/**
 * One block, laid out to abut others in a row.
 *
 * @param order its gates from left to right, with a bar at each break in the diffusion
 * @param sites its width, in columns of the router's grid
 * @param pins one for the output and one for each column of gates; an input that drives several
 *     columns has several, which the router must join
 */
public record LeafCell(
    Block block,
    String order,
    Sticks sticks,
    Compactor.Result spacing,
    MaskCell masks,
    int sites,
    List<Pin> pins) {
  /**
   * A signal, and the places where a via may come down on it, as columns and tracks of the router's
   * grid. They are connected.
   */
  public record Pin(String signal, List<Point> access) {}

  /**
   * The cell by itself, with its pins and rails labelled. Inside a chip it has no labels, which
   * would pass for ports if it were flattened.
   */
  public Masks alone(Technology process) {
    Technology technology = StickRules.of(process);
    MaskCell.Builder labelled = new MaskCell.Builder(name());
    labelled.addBoxesOf(masks, Transform.IDENTITY);
    for (Sticks.Element element : sticks.elements()) {
      if (element instanceof Sticks.Pin pin) {
        labelled.add(new Label(pin.net(), spacing.at(pin.at()), pin.conductor().layer(technology)));
      } else if (element instanceof Sticks.Contact tie && tie.below().isTap()) {
        labelled.add(new Label(tie.net(), spacing.at(tie.at()), technology.cellMetal()));
      }
    }
    return MaskCompletion.of(new Masks(technology, labelled.build()), process);
  }

  public String name() {
    return masks.name();
  }

  @Override
  public String toString() {
    return name() + ": " + block;
  }
}
