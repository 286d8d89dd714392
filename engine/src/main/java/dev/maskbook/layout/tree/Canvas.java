package dev.maskbook.layout.tree;

import static java.util.Objects.requireNonNullElse;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Transform;
import dev.maskbook.masks.Label;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Labels;
import dev.maskbook.sticks.RowFrame;
import dev.maskbook.technology.Layer;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * One mask cell being drawn. Cells that turn out the same are made once, however they came about.
 */
final class Canvas {
  /** A finished cell, with the wire and the vias in it and in all that it holds. */
  private record Drawn(MaskCell cell, long wireNm, int vias) {}

  private record Contents(
      String name, List<List<Box>> boxes, List<MaskCell.Placement> placements) {}

  /** What the canvases of one layout share. */
  private record Shelf(
      Supplies supplies,
      Labels names,
      Map<Object, Drawn> bySource,
      Map<Contents, MaskCell> byContents,
      Monitor monitor) {}

  private final Shelf shelf;
  private final MaskCell.Builder masks;
  private long wireNm;
  private int vias;

  /** The top cell, whose name is already taken from the names. */
  Canvas(String name, Supplies supplies, Labels names, Monitor monitor) {
    this(name, new Shelf(supplies, names, new IdentityHashMap<>(), new HashMap<>(), monitor));
  }

  private Canvas(String name, Shelf shelf) {
    this.shelf = shelf;
    masks = new MaskCell.Builder(name);
  }

  Supplies supplies() {
    return shelf.supplies();
  }

  long wireNm() {
    return wireNm;
  }

  int vias() {
    return vias;
  }

  /** Draws a piece of a signal's wire. */
  void wire(Layer layer, Box box) {
    masks.add(layer, box);
    vias += layer.isCut() ? 1 : 0;
    wireNm += box.area() == 0 ? 0 : Math.abs(box.width() - box.height());
  }

  void supply(Box box) {
    masks.add(supplies().rules().cellMetal(), box);
  }

  void label(Label label) {
    masks.add(label);
  }

  /** Draws a tile into this cell itself. */
  void draw(Tile tile) {
    tile.draw(this);
    supply(supplies().vddTrunk(tile));
    supply(supplies().gndTrunk(tile));
  }

  void place(Tile tile, Transform into) {
    String name =
        requireNonNullElse(tile.subtree().name, tile instanceof StripTile ? "strip" : "subtree");
    place(tile, name, canvas -> canvas.draw(tile), into);
  }

  /** Places the leaves of a strip, those of a marked instance within a cell of its name. */
  void placeParts(Strip strip, Transform into) {
    int columnNm = supplies().rules().columnNm();
    int x = 0;
    for (Strip.Slot slot : strip.slots) {
      Subtree part = slot.strip().subtree;
      int width = part.columns * columnNm;
      Transform at = RowFrame.along(x, width, slot.mirrored()).then(into);
      if (part.leaf != null) {
        masks.place(part.leaf.masks(), at);
      } else if (part.name == null) {
        placeParts(slot.strip(), at);
      } else {
        Consumer<Canvas> drawing = canvas -> canvas.placeParts(slot.strip(), Transform.IDENTITY);
        place(slot.strip(), part.name, drawing, at);
      }
      x += width;
    }
  }

  MaskCell finish() {
    masks.merge();
    return masks.build();
  }

  private void place(Object source, String name, Consumer<Canvas> drawing, Transform into) {
    Drawn drawn = shelf.bySource().get(source);
    if (drawn == null) {
      shelf.monitor().checkpoint();
      Canvas inner = new Canvas(name, shelf);
      drawing.accept(inner);
      drawn = new Drawn(inner.shared(), inner.wireNm, inner.vias);
      shelf.bySource().put(source, drawn);
    }
    masks.place(drawn.cell(), into);
    wireNm += drawn.wireNm();
    vias += drawn.vias();
  }

  private MaskCell shared() {
    MaskCell draft = finish();
    List<Layer> layers = supplies().rules().technology().layers();
    Contents contents =
        new Contents(draft.name(), layers.stream().map(draft::boxes).toList(), draft.placements());
    return shelf
        .byContents()
        .computeIfAbsent(
            contents,
            key -> {
              masks.rename(shelf.names().fresh(Labels.cell(draft.name())));
              return masks.build();
            });
  }
}
