package dev.maskbook.layout.routing;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Transform;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.technology.Layer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** A routed channel. Its bottom edge is y = 0, and its x is that of the pins. */
public final class Channel {
  private final Trunks graph;
  private final int[] trackOf;
  private final int[] trackYs;
  private final int leftNm;
  private final int rightNm;
  private final int cyclesBroken;
  private final ChannelRules rules;

  Channel(
      Trunks graph, int[] trackOf, int leftNm, int rightNm, int cyclesBroken, ChannelRules rules) {
    this.graph = graph;
    this.trackOf = trackOf;
    this.leftNm = leftNm;
    this.rightNm = rightNm;
    this.cyclesBroken = cyclesBroken;
    this.rules = rules;
    // Two branches that end face to face may need more room than the tracks themselves.
    BitSet facing = new BitSet();
    graph.constraints.stream()
        .filter(constraint -> trackOf[constraint.upper()] == trackOf[constraint.lower()] + 1)
        .forEach(constraint -> facing.set(trackOf[constraint.upper()]));
    trackYs = new int[Arrays.stream(trackOf).max().orElse(-1) + 1];
    for (int track = 0; track < trackYs.length; track++) {
      trackYs[track] =
          track == 0
              ? rules.marginNm()
              : trackYs[track - 1] + (facing.get(track) ? rules.columnNm() : rules.trackNm());
    }
  }

  public int tracks() {
    return trackYs.length;
  }

  /** The most nets that pass any one place; no routing has fewer tracks. */
  int density() {
    Map<Integer, IntSummaryStatistics> spans = new HashMap<>();
    for (Trunks.Trunk trunk : graph.trunks) {
      IntSummaryStatistics span =
          spans.computeIfAbsent(trunk.net(), net -> new IntSummaryStatistics());
      span.accept(trunk.leftNm());
      span.accept(trunk.rightNm());
    }
    Map<Integer, Integer> changes = new TreeMap<>();
    for (IntSummaryStatistics span : spans.values()) {
      changes.merge(span.getMin(), 1, Integer::sum);
      changes.merge(span.getMax() + rules.trackNm(), -1, Integer::sum);
    }
    int passing = 0;
    int most = 0;
    for (int change : changes.values()) {
      passing += change;
      most = Math.max(most, passing);
    }
    return most;
  }

  /** The number of doglegs that were added to break cycles of constraints. */
  int cyclesBroken() {
    return cyclesBroken;
  }

  /** With a margin on either side, so that other metal may touch its edges; 0 without tracks. */
  public int heightNm() {
    return tracks() == 0 ? 0 : trackYs[tracks() - 1] + rules.marginNm();
  }

  /** The left end: as it was asked for, unless a pin or a dogleg lies beyond. */
  public int leftNm() {
    return leftNm;
  }

  public int rightNm() {
    return rightNm;
  }

  int widthNm() {
    return rightNm - leftNm;
  }

  /**
   * The end of a net's centre line at the left or right: half a wire's width inside the channel.
   */
  public Point exit(int net, ChannelPin.Side side) {
    Trunks.Branch end =
        graph.branches.stream()
            .filter(branch -> branch.net() == net && branch.has(side))
            .findFirst()
            .orElseThrow();
    return new Point(end.xNm(), levels(end)[0]);
  }

  public int vias() {
    return graph.branches.stream()
        .filter(Trunks.Branch::isOnCrossMetal)
        .mapToInt(branch -> levels(branch).length)
        .sum();
  }

  /** The length of all trunks and branches. */
  public long wireNm() {
    return graph.trunks.stream().mapToLong(trunk -> trunk.rightNm() - trunk.leftNm()).sum()
        + graph.branches.stream().flatMap(this::lines).mapToLong(Box::height).sum();
  }

  /** Draws the wires and cuts, moved by a transform. Lines of poly are the caller's. */
  public void draw(MaskCell.Builder masks, Transform into) {
    BiConsumer<Layer, Box> draw = (layer, box) -> masks.add(layer, into.apply(box));
    int half = rules.trunkNm() / 2;
    for (int i = 0; i < trackOf.length; i++) {
      Trunks.Trunk trunk = graph.trunks.get(i);
      int y = trackYs[trackOf[i]];
      draw.accept(
          rules.via().layer().below(), new Box(trunk.leftNm(), y, trunk.rightNm(), y).grow(half));
    }
    for (Trunks.Branch branch : graph.branches) {
      for (int y : levels(branch)) {
        if (branch.has(ChannelPin.Side.POLY)) {
          rules.polyContact().draw(new Point(branch.xNm(), y), draw);
        } else if (branch.isOnCrossMetal()) {
          rules.via().draw(new Point(branch.xNm(), y), draw);
        }
      }
      lines(branch)
          .map(line -> line.grow(rules.branchNm() / 2))
          .map(box -> box.between(new Box(leftNm, 0, rightNm, heightNm())))
          .forEach(box -> draw.accept(rules.via().layer().above(), box));
    }
  }

  /** The centre lines of a branch's cross metal. */
  private Stream<Box> lines(Trunks.Branch branch) {
    int[] levels = levels(branch);
    if (!branch.isOnCrossMetal() || (levels.length == 0 && branch.pins().size() < 2)) {
      return Stream.of();
    }
    int low = levels.length == 0 ? 0 : levels[0];
    int high = levels.length == 0 ? 0 : levels[levels.length - 1];
    int lastX = branch.pins().stream().mapToInt(ChannelPin::xNm).max().orElse(branch.xNm());
    return Stream.concat(
        Stream.of(new Box(branch.xNm(), low, lastX, high)),
        branch.pins().stream()
            .map(
                pin ->
                    pin.side() == ChannelPin.Side.TOP
                        ? new Box(pin.xNm(), high, pin.xNm(), heightNm())
                        : new Box(pin.xNm(), 0, pin.xNm(), low)));
  }

  private int[] levels(Trunks.Branch branch) {
    return Arrays.stream(branch.trunks().toArray())
        .map(trunk -> trackYs[trackOf[trunk]])
        .distinct()
        .sorted()
        .toArray();
  }
}
