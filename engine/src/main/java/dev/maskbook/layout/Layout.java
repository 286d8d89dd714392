package dev.maskbook.layout;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Region;
import dev.maskbook.geometry.Transform;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.Masks;
import dev.maskbook.sticks.LeafCell;
import dev.maskbook.sticks.MaskCompletion;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Masks, and how they came about.
 *
 * @param cells the generated leaf cells, with how often each is placed
 * @param annealing the placer's state after each temperature
 * @param sitesNm2 where cells stand on sites, the area of those that they take
 */
public record Layout(
    Masks masks,
    List<CellUse> cells,
    List<AnnealingStep> annealing,
    Routing routing,
    OptionalLong sitesNm2) {
  public Layout(Masks masks, List<CellUse> cells, List<AnnealingStep> annealing, Routing routing) {
    this(masks, cells, annealing, routing, OptionalLong.empty());
  }

  /**
   * One temperature of the placer.
   *
   * @param costLambda the estimated length of all wires, with vertical ones weighted: its mean at
   *     this temperature, and at the last, its final value
   * @param acceptance the fraction of exchanges that were kept
   */
  public record AnnealingStep(double temperature, double costLambda, double acceptance) {}

  /** A leaf cell and the number of its copies. */
  public record CellUse(LeafCell cell, int copies) {
    /** Counts the placed cells of one layout, in the order of their names. */
    public static List<CellUse> count(Stream<LeafCell> placed) {
      return placed
          .collect(Collectors.groupingBy(LeafCell::name, TreeMap::new, Collectors.toList()))
          .values()
          .stream()
          .map(copies -> new CellUse(copies.get(0), copies.size()))
          .toList();
    }
  }

  /**
   * What the router needed: its passes, the grid lines that it added to make room, and the wire and
   * vias that it drew.
   */
  public record Routing(
      int rows, int passes, int addedColumns, int addedTracks, long wireNm, int vias) {}

  /** The area of the cells' sites, or else what the outlines of those with transistors cover. */
  public long cellAreaNm2() {
    return sitesNm2.orElseGet(this::coveredNm2);
  }

  private long coveredNm2() {
    Layer poly = masks.technology().layer(Role.POLY);
    IdentityHashMap<MaskCell, Optional<Box>> outlines = new IdentityHashMap<>();
    List<Box> covered = new ArrayList<>();
    masks
        .top()
        .walk(
            Transform.IDENTITY,
            (cell, move) ->
                outlines
                    .computeIfAbsent(
                        cell,
                        key ->
                            drawsGates(cell, poly)
                                ? Optional.of(new Masks(masks.technology(), cell).bounds())
                                : Optional.empty())
                    .ifPresent(outline -> covered.add(move.apply(outline))));
    return Region.of(covered).boxes().stream().mapToLong(Box::area).sum();
  }

  private static boolean drawsGates(MaskCell cell, Layer poly) {
    return cell.layers().stream()
        .filter(layer -> layer.is(Role.ACTIVE))
        .anyMatch(
            active -> cell.boxes(poly).stream().anyMatch(Region.of(cell.boxes(active))::overlaps));
  }

  /** A layout that was drawn under the rules for sticks, with all the masks of its process. */
  public Layout completed(Technology process) {
    return new Layout(MaskCompletion.of(masks, process), cells, annealing, routing, sitesNm2);
  }

  @Override
  public String toString() {
    return masks.toString();
  }
}
