package dev.maskbook.layout.tree;

import dev.maskbook.sticks.LeafCells;
import dev.maskbook.sticks.RowFrame;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.Map;

/** Arranges small subtrees as strips, each once. */
final class Strips {
  final RowFrame frame;
  final ColumnRules rules;
  private final long seed;
  private final Map<Subtree, Strip> arranged = new HashMap<>();

  /** The bottom of the first track above all pins, and the top of the first below them. */
  private final int aboveNm;

  private final int belowNm;

  /** For leaves whose pins were made on tracks of the technology's grid. */
  Strips(LeafCells.Result leaves, ColumnRules rules, long seed) {
    this.frame = leaves.frame();
    this.rules = rules;
    this.seed = seed;
    IntSummaryStatistics pins =
        leaves.cells().values().stream()
            .flatMap(cell -> cell.pins().stream())
            .mapToInt(pin -> pin.access().get(0).y() * frame.technology().gridNm())
            .summaryStatistics();
    int clear = rules.padNm() / 2 + rules.spacingNm(rules.crossMetal());
    aboveNm = pins.getMax() + clear;
    belowNm = pins.getMin() - clear;
  }

  Strip of(Subtree subtree) {
    Strip strip = arranged.get(subtree);
    if (strip == null) {
      strip =
          subtree.leaf != null
              ? Strip.ofLeaf(subtree, subtree.leaf, frame.technology().gridNm())
              : Strip.of(subtree, this::of, order -> links(order).cost(), seed);
      arranged.put(subtree, strip);
    }
    return strip;
  }

  StripLinks links(Strip strip) {
    int past = halfRailNm() + rules.spacingNm(rules.crossMetal());
    int track = rules.trackNm(rules.crossMetal());
    return new StripLinks(
        strip, (frame.heightNm() + past - aboveNm) / track, (belowNm + past) / track);
  }

  /** The bottom of a track over the leaves, from the middle of the ground rail. */
  int trackNm(int track, boolean above) {
    int out = (track - 1) * rules.trackNm(rules.crossMetal());
    return above ? aboveNm + out : belowNm - out - rules.wireNm(rules.crossMetal());
  }

  int halfRailNm() {
    return frame.technology().half(frame.technology().railNm());
  }
}
