package dev.maskbook.bench;

import dev.maskbook.flow.Settings;
import dev.maskbook.formats.sip.SipReader;
import dev.maskbook.formats.technology.TechnologyReader;
import dev.maskbook.geometry.Point;
import dev.maskbook.run.Figures;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import dev.maskbook.sticks.CompactedCell;
import dev.maskbook.sticks.Sticks;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.List;

/** How the time of compaction grows with the number of elements. */
final class SticksBench {

  /** A NAND gate whose output and supplies run on into its right neighbour. */
  private static final String NANDS =
      """
      nand(X, Y, W) :-
        wire(m1, pt(X, Y), pt(X+7, Y), 6, gnd), wire(m1, pt(X, Y+6), pt(X+7, Y+6), 6, vdd),
        forall(member(G, [2, 4]),
          (trans(nd, pt(X+G-1, Y+1), pt(X+G, Y+1), pt(X+G+1, Y+1), W, 2),
           trans(pd, pt(X+G-1, Y+5), pt(X+G, Y+5), pt(X+G+1, Y+5), W+2, 2),
           wire(p, pt(X+G, Y+1), pt(X+G, Y+5), 2))),
        forall(member(C, [pt(X+1, Y+1), pt(X+5, Y+1), pt(X+1, Y+5), pt(X+3, Y+5), pt(X+5, Y+5)]), cont(m1d, C, nof)),
        wire(m1, pt(X+1, Y), pt(X+1, Y+1), 3), wire(m1, pt(X+1, Y+5), pt(X+1, Y+6), 3), wire(m1, pt(X+5, Y+5), pt(X+5, Y+6), 3),
        wire(m1, pt(X+3, Y+5), pt(X+3, Y+4), 3), wire(m1, pt(X+3, Y+4), pt(X+6, Y+4), 3),
        wire(m1, pt(X+6, Y+4), pt(X+6, Y+1), 3), wire(m1, pt(X+5, Y+1), pt(X+6, Y+1), 3),
        cont(m1p, pt(X+6, Y+3), nof), wire(p, pt(X+6, Y+3), pt(X+7, Y+3), 2), wire(p, pt(X, Y+3), pt(X+2, Y+3), 2).
      grid(Columns, Rows) :-
        forall((between(1, Columns, C), between(1, Rows, R)), nand(7*C, 7*R, 4 + (C*C + R) mod 5)).
      """;

  private SticksBench() {}

  /**
   * Sticks to masks, with wells, taps and straps, for blocks and for single rows of gates of mixed
   * widths.
   */
  static List<Figures> scaling(Monitor monitor) {
    Technology technology = TechnologyReader.named(Settings.DEFAULT.tech());
    CompactedCell.of(grid(new Point(30, 30), technology, monitor), technology, monitor);
    List<Figures> rows = new ArrayList<>();
    for (List<Point> sizes :
        List.of(
            List.of(new Point(5, 8), new Point(20, 20), new Point(50, 80)),
            List.of(new Point(40, 1), new Point(400, 1), new Point(4000, 1)))) {
      double before = 0;
      for (Point size : sizes) {
        Sticks sticks = grid(size, technology, monitor);
        double seconds = Stopwatch.median(() -> CompactedCell.of(sticks, technology, monitor));
        Figures row =
            new Figures()
                .with("case", size.x() + "x" + size.y() + " gates")
                .with("elements", sticks.elements().size())
                .with("seconds", seconds);
        if (before > 0) {
          row.withRounded("times_as_long", seconds / before);
        }
        rows.add(row);
        before = seconds;
      }
    }
    return rows;
  }

  private static Sticks grid(Point size, Technology technology, Monitor monitor) {
    Source text = Source.of("grid", NANDS + ":- grid(" + size.x() + ", " + size.y() + ").");
    return SipReader.read(text, "grid", null, technology, faulty -> {}, monitor).sticks();
  }
}
