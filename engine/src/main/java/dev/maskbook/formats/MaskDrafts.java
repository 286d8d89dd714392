package dev.maskbook.formats;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Transform;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.Masks;
import dev.maskbook.masks.Violation;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Spelling;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a mask file while it is read: they may call each other in any order, and hold what
 * masks may not.
 */
public final class MaskDrafts {
  /**
   * No coordinate lies farther out than a quarter of a metre, so that sums of them stay within an
   * int.
   */
  private static final int FARTHEST_NM = 250_000_000;

  private static final long MOST_SHAPES = 30_000_000;
  private static final int DEEPEST = 200;

  /** A cell in the making. */
  public static final class Draft {
    private final MaskCell.Builder cell;
    private final List<Call> calls = new ArrayList<>();

    private Draft(String name) {
      cell = new MaskCell.Builder(name);
    }

    public MaskCell.Builder cell() {
      return cell;
    }
  }

  private record Call(String key, Transform transform, Function<String, InputException> blame) {}

  private final String file;
  private final Technology technology;
  private final Map<String, Draft> drafts = new LinkedHashMap<>();
  private final Map<String, MaskCell> built = new HashMap<>();
  private final Set<String> called = new HashSet<>();
  private final Set<String> open = new HashSet<>();
  private long calls;

  public MaskDrafts(String file, Technology technology) {
    this.file = file;
    this.technology = technology;
  }

  /** Rounds a coordinate to nanometres, or refuses it. */
  public static int nm(double value, Function<String, InputException> blame) {
    if (!(Math.abs(value) <= FARTHEST_NM)) {
      throw blame.apply("A coordinate lies more than 250 mm from the origin.");
    }
    return (int) Math.round(value);
  }

  public static Draft draft(String name) {
    return new Draft(name);
  }

  /** Adds a cell under the key that calls know it by. */
  public void define(String key, Draft draft, Function<String, InputException> blame) {

    if (drafts.putIfAbsent(key, draft) != null) {
      throw blame.apply("Cell " + key + " is defined twice.");
    }
  }

  public boolean has(String key) {
    return drafts.containsKey(key);
  }

  public void call(
      Draft from, String key, Transform transform, Function<String, InputException> blame) {
    if (++calls > MOST_SHAPES / 10) {
      throw blame.apply(
          "The file places more than " + MOST_SHAPES / 10 + " cells, which is the limit.");
    }
    called.add(key);
    from.calls.add(new Call(key, transform, blame));
  }

  /**
   * Adds a shape, or else the reason why it cannot be a mask.
   *
   * @param layerName what the file calls the layer
   * @param boxes the shape; null if it is not Manhattan
   */
  public void draw(
      Draft draft, @Nullable Layer layer, String layerName, Box bounds, @Nullable List<Box> boxes) {
    if (layer == null && technology.ignoredLayers().contains(layerName)) {
      return;
    }
    if (layer == null) {
      draft.cell.refuse(
          new Violation(
              "layer", "layer " + layerName + " is not a mask of " + technology.name(), bounds));
    } else if (boxes == null) {
      draft.cell.refuse(
          new Violation(
              "manhattan", layer.key() + " must have only horizontal and vertical edges", bounds));
    } else {
      boxes.forEach(box -> draft.cell.add(layer, box));
    }
  }

  /**
   * The masks under the cell of a name; with no name, under the cell of a key; with neither, under
   * the only cell not called.
   */
  public Masks finish(@Nullable String topName, @Nullable String topKey) {
    Map<String, MaskCell> cells = new LinkedHashMap<>();
    drafts
        .keySet()
        .forEach(
            key ->
                cells.put(key, build(key, message -> new InputException(file + ": " + message))));
    List<MaskCell> tops =
        cells.entrySet().stream()
            .filter(
                cell ->
                    topName != null
                        ? cell.getValue().name().equals(topName)
                        : topKey != null
                            ? cell.getKey().equals(topKey)
                            : !called.contains(cell.getKey()))
            .map(Map.Entry::getValue)
            .toList();
    if (tops.isEmpty()) {
      throw new InputException(
          file
              + (topName == null
                  ? " holds no cell."
                  : " has no cell called '"
                      + topName
                      + "'."
                      + Spelling.hint(
                          topName, cells.values().stream().map(MaskCell::name).toList())));
    }
    if (tops.size() > 1) {
      throw new InputException(
          file
              + " has "
              + tops.size()
              + " top cells, among them "
              + tops.get(0)
              + " and "
              + tops.get(1)
              + ". Choose one with --top.");
    }
    AtomicBoolean drawn = new AtomicBoolean();
    tops.get(0)
        .walk(
            Transform.IDENTITY,
            (cell, transform) -> {
              nm(
                  Math.max(Math.abs(transform.dx()), Math.abs(transform.dy())),
                  message -> new InputException(file + ": " + message));
              drawn.compareAndSet(false, cell.hasShapes());
            });
    if (!drawn.get()) {
      throw new InputException(file + ": the cell " + tops.get(0) + " is empty.");
    }
    return new Masks(technology, tops.get(0));
  }

  private MaskCell build(String key, Function<String, InputException> blame) {
    MaskCell cell = built.get(key);
    if (cell != null) {
      return cell;
    }
    Draft draft = drafts.get(key);
    if (draft == null) {
      throw blame.apply("Cell " + key + " is not defined.");
    }
    if (!open.add(key)) {
      throw blame.apply("Cell " + key + " contains itself.");
    }
    if (open.size() > DEEPEST) {
      throw blame.apply("Cells are nested more than " + DEEPEST + " deep, which is the limit.");
    }
    draft.calls.forEach(
        call -> draft.cell.place(build(call.key(), call.blame()), call.transform()));
    open.remove(key);
    cell = draft.cell.build();
    if (cell.depth() > DEEPEST) {
      throw blame.apply("Cells are nested more than " + DEEPEST + " deep, which is the limit.");
    }
    if (cell.flatSize() > MOST_SHAPES) {
      throw blame.apply(
          "Cell " + cell + " expands to more than " + MOST_SHAPES + " shapes, which is the limit.");
    }
    built.put(key, cell);
    return cell;
  }
}
