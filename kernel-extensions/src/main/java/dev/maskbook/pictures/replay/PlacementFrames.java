package dev.maskbook.pictures.replay;

import dev.maskbook.flow.replay.LayoutReplay;
import dev.maskbook.formats.svg.Palette;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.layout.rows.PlacementFrame;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Annealing placement beside its cost. A cell has the colour of the quarter where it ends, so the
 * colours sort themselves as it cools.
 */
public final class PlacementFrames {
  private static final List<String> COLOURS = List.of("#8ecae6", "#f4c26b", "#95d5b2", "#e5a9cb");
  private static final List<String> QUARTERS =
      List.of("lower left", "lower right", "upper left", "upper right");

  /** A clock's lines would hide all others. */
  private static final int MOST_CELLS_ON_NET = 16;

  private final PlacementFrame.Netlist netlist;
  private final PlacementFrame last;
  private final double scale;

  private PlacementFrames(PlacementFrame.Netlist netlist, PlacementFrame last) {
    this.netlist = netlist;
    this.last = last;
    scale = Frame.scale(last.sites(), last.rows() * last.rowPitch());
  }

  public static List<Frame> of(String title, LayoutReplay.Run<PlacementFrame> run) {
    List<PlacementFrame> states = run.frames();
    PlacementFrames pen = new PlacementFrames(run.netlist(), states.get(states.size() - 1));
    RunChart curve =
        new RunChart(
            "temperature step",
            "estimated wire cost (λ)",
            IntStream.range(0, states.size())
                .mapToObj(i -> RunChart.point(i, states.get(i).costLambda()))
                .toList(),
            Double.NaN);
    return Frame.sampled(states.size())
        .map(
            i -> {
              Svg svg = Frame.page(title);
              svg.group(() -> pen.draw(svg, states.get(i))).at(Frame.LEFT, Frame.TOP);
              curve.draw(svg, i);
              return Frame.of(svg, title, pen.height(), caption(states, i));
            })
        .toList();
  }

  private static String caption(List<PlacementFrame> states, int i) {
    PlacementFrame state = states.get(i);
    String cost = String.format(Locale.ROOT, " The wires cost %,.0f λ.", state.costLambda());
    if (i == 0) {
      return "The cells stand in their rows before annealing." + cost;
    }
    PlacementFrame before = states.get(i - 1);
    long moved =
        IntStream.range(0, state.widths().length)
            .filter(
                cell ->
                    state.rowOf()[cell] != before.rowOf()[cell]
                        || state.siteOf()[cell] != before.siteOf()[cell])
            .count();
    String heat =
        state.step().temperature() == 0
            ? "Frozen: only moves that cost nothing are kept."
            : String.format(
                Locale.ROOT,
                "Step %d, at a temperature of %.1f λ: a move that costs that much is kept 37%% of"
                    + " the time.",
                i,
                state.step().temperature());
    return heat
        + String.format(
            Locale.ROOT,
            " %.0f%% of the exchanges were kept, and %d of %d cells moved.",
            100 * state.step().acceptance(),
            moved,
            state.widths().length)
        + cost;
  }

  private double height() {
    return scale * last.rows() * last.rowPitch();
  }

  private void draw(Svg svg, PlacementFrame state) {
    double row = scale * last.rowPitch();
    svg.rect(0, 0, scale * last.sites(), height()).fill("none").stroke("#b8bec6");
    for (int i = 0; i < QUARTERS.size(); i++) {
      svg.key("ends " + QUARTERS.get(i), COLOURS.get(i));
    }
    svg.key("net", Palette.INK);
    for (int cell = 0; cell < state.widths().length; cell++) {
      int quarter =
          (2 * x(last, cell) > scale * last.sites() ? 1 : 0)
              + (2 * last.rowOf()[cell] >= last.rows() ? 2 : 0);
      double width = scale * state.widths()[cell];
      svg.rect(x(state, cell) - width / 2, y(state, cell) - 0.46 * row, width, 0.92 * row)
          .fill(COLOURS.get(quarter))
          .stroke("#ffffff", 0.6);
      String name = netlist.cells().get(cell);
      if (width >= Frame.TEXT + 2 && Svg.textWidth(name, Frame.TEXT) < 0.42 * row) {
        svg.text(name, 0, 0, Frame.TEXT, "start")
            .upright(x(state, cell), y(state, cell) + 0.43 * row);
      }
    }
    for (PlacementFrame.Net net : netlist.nets()) {
      List<Integer> cells = net.cells();
      if (!net.isSupply() && cells.size() > 1 && cells.size() <= MOST_CELLS_ON_NET) {
        svg.group(() -> svg.line(star(state, cells), Palette.INK, 0.7).set("stroke-opacity", 0.6))
            .set("data-net", net.name());
      }
    }
  }

  /** Lines from the middle of a net's cells to each. They fan out, or a row's would coincide. */
  private String star(PlacementFrame state, List<Integer> cells) {
    double middleX = cells.stream().mapToDouble(cell -> x(state, cell)).average().orElseThrow();
    double middleY =
        cells.stream().mapToDouble(cell -> y(state, cell)).average().orElseThrow()
            - scale * last.rowPitch() * (1 + cells.get(0) % 4) / 12;
    StringBuilder path = new StringBuilder();
    cells.forEach(
        cell ->
            path.append(
                Svg.path(
                    "M",
                    Math.round(middleX),
                    Math.round(middleY),
                    Math.round(x(state, cell)),
                    Math.round(y(state, cell)))));
    return path.toString();
  }

  private double x(PlacementFrame state, int cell) {
    return scale * (state.siteOf()[cell] + state.widths()[cell] / 2.0);
  }

  private double y(PlacementFrame state, int cell) {
    return height() - scale * last.rowPitch() * (state.rowOf()[cell] + 0.5);
  }
}
