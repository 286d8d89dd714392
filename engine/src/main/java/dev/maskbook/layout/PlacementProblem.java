package dev.maskbook.layout;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Plural;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Cells to place in rows. A row is a line of sites, and a cell covers a whole number of them. Rows
 * and sites that stay empty at the top and on the right are left out of the chip.
 */
public record PlacementProblem(int rows, int sites, List<Cell> cells, List<Net> nets) {
  private static final int MOST_NAMED = 5;

  /** One stage or pass gate, named after the net that it drives. */
  public record Cell(String name, int sites) {}

  /**
   * A net, with the positions of its cells among {@link #cells}.
   *
   * @param weight how much its length counts for Maskbook's placer; more on slow paths
   */
  public record Net(String name, List<Integer> cells, boolean isPort, double weight) {}

  /** Packs all cells in an order, to and fro from the lowest row up. They always fit. */
  public List<CellPosition> inOrder(List<Integer> order) {
    if (!order.stream()
        .sorted()
        .toList()
        .equals(IntStream.range(0, cells.size()).boxed().toList())) {
      throw new InputException(
          "An order must hold each number from 0 to " + (cells.size() - 1) + " once.");
    }
    int share = -Math.floorDiv(-cells.stream().mapToInt(Cell::sites).sum(), rows);
    CellPosition[] placed = new CellPosition[cells.size()];
    int row = 0;
    int used = 0;
    for (int cell : order) {
      if (used >= share) {
        row++;
        used = 0;
      }
      int width = cells.get(cell).sites;
      placed[cell] =
          new CellPosition(row, row % 2 == 0 ? used : sites - used - width, row % 2 == 1);
      used += width;
    }
    return List.of(placed);
  }

  /** Refuses a placement in which a cell is missing, lies outside the rows or overlaps another. */
  public void check(List<CellPosition> placed) {
    if (placed.size() != cells.size()) {
      throw new InputException(
          "Your placer placed "
              + Plural.of(placed.size(), "cell")
              + ", but there are "
              + cells.size()
              + ".");
    }
    Set<String> faults = new LinkedHashSet<>();
    Cell[][] occupants = new Cell[rows][sites];
    for (int i = 0; i < cells.size(); i++) {
      Cell cell = cells.get(i);
      CellPosition at = placed.get(i);
      if (at == null) {
        faults.add("'" + cell.name + "' has no place");
      } else if (at.row() < 0
          || at.row() >= rows
          || at.site() < 0
          || at.site() > sites - cell.sites) {
        faults.add(
            "'"
                + cell.name
                + "', "
                + Plural.of(cell.sites, "site")
                + " wide at site "
                + at.site()
                + " of row "
                + at.row()
                + ", lies outside the "
                + Plural.of(rows, "row")
                + " of "
                + Plural.of(sites, "site"));
      } else {
        for (int site = at.site(); site < at.site() + cell.sites; site++) {
          if (occupants[at.row()][site] != null) {
            faults.add(
                "'"
                    + cell.name
                    + "' overlaps '"
                    + occupants[at.row()][site].name
                    + "' in row "
                    + at.row());
          }
          occupants[at.row()][site] = cell;
        }
      }
    }
    if (!faults.isEmpty()) {
      throw new InputException(
          "Your placement is illegal: "
              + faults.stream().limit(MOST_NAMED).collect(Collectors.joining("; "))
              + (faults.size() > MOST_NAMED
                  ? "; and " + (faults.size() - MOST_NAMED) + " more."
                  : "."));
    }
  }
}
