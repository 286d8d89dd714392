package dev.maskbook.layout.rows;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.geometry.Transform;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.PlacementOptions;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Labels;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Abutting rows in which each bit has a band of its own, with the control in a band half-way up.
 */
public final class SlicedRows {
  /**
   * Where a stage belongs.
   *
   * @param slice its bit, or {@link #CONTROL}
   * @param along from 0 at the left end of the rows to 1 at the right
   */
  public record Home(int slice, double along) {
    public static final int CONTROL = Integer.MIN_VALUE;
  }

  private SlicedRows() {}

  /**
   * Lays out a circuit, given the homes of its stages by the nets that they drive. One without a
   * home, such as a buffer, goes near the stages that it drives.
   */
  public static Layout of(
      Circuit circuit, Map<String, Home> homes, Technology process, long seed, Monitor monitor) {
    List<String> cells = new ArrayList<>();
    Rows.Options options = new Rows.Options(seed, Map.of(), Map.of(), 1, PlacementOptions.DEFAULT);
    Layout flat =
        Rows.of(
            circuit,
            process,
            options,
            false,
            (netlist, pitches) -> {
              cells.addAll(netlist.names());
              return new SlicePlacer(netlist, homes, pitches)
                  .place(new SplittableRandom(seed), monitor);
            },
            monitor);
    MaskCell nested =
        nested(
            flat.masks().top(),
            cells.stream()
                .map(
                    name ->
                        Optional.ofNullable(homes.get(name)).map(Home::slice).orElse(Home.CONTROL))
                .toList());
    return new Layout(
        new Masks(flat.masks().technology(), nested),
        flat.cells(),
        flat.annealing(),
        flat.routing());
  }

  /** Gathers the leaf cells of each slice, and those of the control, in a cell of their own. */
  private static MaskCell nested(MaskCell flat, List<Integer> slices) {
    Labels names = new Labels();
    Stream.concat(Stream.of(flat), flat.placements().stream().map(MaskCell.Placement::cell))
        .map(MaskCell::name)
        .distinct()
        .forEach(names::fresh);
    MaskCell.Builder top = new MaskCell.Builder(flat.name());
    top.addBoxesOf(flat, Transform.IDENTITY);
    flat.labels().forEach(top::add);
    Map<Integer, MaskCell.Builder> groups = new TreeMap<>();
    for (int i = 0; i < flat.placements().size(); i++) {
      MaskCell.Placement placed = flat.placements().get(i);
      MaskCell.Builder parent =
          i >= slices.size()
              ? top
              : groups.computeIfAbsent(
                  slices.get(i),
                  bit ->
                      new MaskCell.Builder(
                          names.fresh(bit == Home.CONTROL ? "control" : "slice_" + bit)));
      parent.place(placed.cell(), placed.transform());
    }
    groups.values().forEach(group -> top.place(group.build(), Transform.IDENTITY));
    return top.build();
  }
}
