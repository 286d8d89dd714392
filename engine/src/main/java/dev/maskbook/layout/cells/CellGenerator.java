package dev.maskbook.layout.cells;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Transform;
import dev.maskbook.layout.die.LayerBox;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.MaskCheck;
import dev.maskbook.masks.Masks;
import dev.maskbook.masks.Violation;
import dev.maskbook.run.Monitor;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Draws one cell as narrow as it can be wired. It tries a few orders of the columns at each width,
 * and puts the spare room where the wires of the tries before have clashed.
 */
final class CellGenerator {
  private static final int ORDERS = 3;

  /** An order of the columns, and how many clashes there have been before each and at the end. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Candidate(List<ColumnOrder.Column> columns, int[] gatesNm, int[] clashes) {}

  private final CellCircuit cell;
  private final CellFrame frame;
  private final Monitor monitor;

  private CellGenerator(CellCircuit cell, CellFrame frame, Monitor monitor) {
    this.cell = cell;
    this.frame = frame;
    this.monitor = monitor;
  }

  /** Empty if the cell has more nets than the height of the row can carry. */
  static Optional<DrawnCell> draw(CellCircuit cell, CellFrame frame, Monitor monitor) {
    return new CellGenerator(cell, frame, monitor).narrowest();
  }

  private Optional<DrawnCell> narrowest() {
    ColumnOrder order = new ColumnOrder(cell, frame);
    List<Candidate> candidates =
        IntStream.range(0, ORDERS)
            .mapToObj(seed -> order.anneal(cell, seed, monitor))
            .distinct()
            .map(
                columns ->
                    new Candidate(columns, order.gatesNm(columns), new int[columns.size() + 1]))
            .sorted(Comparator.comparingInt(this::leastWidthNm))
            .toList();
    int least = (leastWidthNm(candidates.get(0)) + frame.siteNm - 1) / frame.siteNm;
    for (int sites = least; sites <= least + 2 + least / 3; sites++) {
      for (Candidate candidate : candidates) {
        if (leastWidthNm(candidate) <= sites * frame.siteNm) {
          Optional<DrawnCell> drawn = attempt(candidate, sites * frame.siteNm);
          if (drawn.isPresent()) {
            return drawn;
          }
        }
      }
    }
    return Optional.empty();
  }

  private int leastWidthNm(Candidate candidate) {
    return candidate.gatesNm[candidate.gatesNm.length - 1] + frame.marginNm;
  }

  private Optional<DrawnCell> attempt(Candidate candidate, int widthNm) {
    int[] xs = spread(candidate, widthNm - leastWidthNm(candidate));
    CellStrips strips = new CellStrips(candidate.columns, xs, widthNm, frame);
    CellRouter router = new CellRouter(cell, strips, monitor);
    Optional<List<List<LayerBox>>> wires =
        router.route(tried -> faults(DrawnCell.of(strips, tried)));
    for (int x : router.clashesNm()) {
      candidate.clashes[(int) Arrays.stream(xs).filter(gate -> gate < x).count()]++;
    }
    return wires.map(found -> DrawnCell.of(strips, found));
  }

  /** Shares the spare width out in pieces that let one more wire pass, the worst gaps first. */
  private int[] spread(Candidate candidate, int spareNm) {
    int[] xs = candidate.gatesNm.clone();
    int wire = frame.technology.width(frame.local) + frame.technology.spacing(frame.local);
    int piece = Math.max(frame.technology.gridNm(), 2 * wire - frame.pitchNm);
    double[] needs = new double[xs.length + 1];
    Arrays.setAll(needs, gap -> candidate.clashes[gap] + 1.0 / (1 + Math.abs(2 * gap - xs.length)));
    for (int left = spareNm; left > 0; left -= piece) {
      int worst = 0;
      for (int gap = 0; gap < needs.length; gap++) {
        worst = needs[gap] > needs[worst] ? gap : worst;
      }
      needs[worst] /= 3;
      for (int i = worst; i < xs.length; i++) {
        xs[i] += Math.min(left, piece);
      }
    }
    return xs;
  }

  /** Checks a cell between two taps. Its wires keep half a spacing from any other neighbour. */
  private List<Box> faults(DrawnCell drawn) {
    MaskCell.Builder row = new MaskCell.Builder("row");
    MaskCell tap = RowCells.tap(frame).masks("tap");
    row.addBoxesOf(drawn.masks("cell"), Transform.IDENTITY);
    row.addBoxesOf(tap, Transform.shift(-frame.siteNm, 0));
    row.addBoxesOf(tap, Transform.shift(drawn.widthNm(), 0));
    return MaskCheck.designRules(new Masks(frame.technology, row.build()), Monitor.NONE).stream()
        .map(Violation::place)
        .toList();
  }
}
