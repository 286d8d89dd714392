package dev.maskbook.pictures.replay;

import dev.maskbook.flow.replay.LayoutReplay;
import dev.maskbook.formats.svg.Palette;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.layout.routing.Branch;
import dev.maskbook.layout.routing.Grid;
import dev.maskbook.layout.routing.RoutingFrame;
import dev.maskbook.source.Plural;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The router's rounds: the wires, those that just changed, and the places that nets fight over. */
public final class RoutingFrames {
  private static final double FADED = 0.3;

  private final Svg svg;
  private final Grid grid;
  private final double column;
  private final double track;
  private final double height;

  private RoutingFrames(Svg svg, Grid grid, double scale, double height) {
    this.svg = svg;
    this.grid = grid;
    this.height = height;
    column = scale * grid.pitches().columnNm();
    track = scale * grid.pitches().trackNm();
  }

  public static List<Frame> of(String title, LayoutReplay.Run<RoutingFrame> run) {
    List<RoutingFrame> rounds = run.frames();
    Grid widest = rounds.get(rounds.size() - 1).grid();
    double heightNm = (double) widest.tracks() * widest.pitches().trackNm();
    double scale = Frame.scale((double) widest.columns() * widest.pitches().columnNm(), heightNm);
    RunChart curve =
        new RunChart(
            "round",
            "places that nets share",
            IntStream.range(0, rounds.size())
                .mapToObj(i -> RunChart.point(i + 1, rounds.get(i).clashes().size()))
                .toList(),
            Double.NaN);
    return Frame.sampled(rounds.size())
        .map(
            i -> {
              RoutingFrame round = rounds.get(i);
              BitSet changed = changed(rounds, i);
              Svg svg = Frame.page(title);
              RoutingFrames pen = new RoutingFrames(svg, round.grid(), scale, scale * heightNm);
              svg.group(
                      () -> {
                        for (int net = 0; net < round.trees().size(); net++) {
                          List<Branch> tree = round.trees().get(net);
                          svg.group(() -> pen.tree(tree))
                              .set("data-net", run.netlist().nets().get(net).name())
                              .set(
                                  "opacity",
                                  changed.get(net) || round.clashes().isEmpty() ? 1 : FADED);
                        }
                        pen.clashes(round.clashes());
                      })
                  .at(Frame.LEFT, Frame.TOP);
              curve.draw(svg, i);
              return Frame.of(
                  svg, title, scale * heightNm, caption(rounds, i, changed.cardinality()));
            })
        .toList();
  }

  /** The nets whose wires are not those of the round before. */
  private static BitSet changed(List<RoutingFrame> rounds, int i) {
    List<List<Branch>> trees = rounds.get(i).trees();
    BitSet changed = new BitSet();
    for (int net = 0; net < trees.size(); net++) {
      changed.set(
          net,
          i == 0
              || !Arrays.equals(nodes(trees.get(net)), nodes(rounds.get(i - 1).trees().get(net))));
    }
    return changed;
  }

  private static int[] nodes(List<Branch> tree) {
    return tree.stream()
        .flatMapToInt(branch -> Arrays.stream(branch.nodes()))
        .sorted()
        .distinct()
        .toArray();
  }

  private static String caption(List<RoutingFrame> rounds, int i, int changed) {
    RoutingFrame round = rounds.get(i);
    Grid before = rounds.get(Math.max(0, i - 1)).grid();
    int columns = round.grid().columns() - before.columns();
    int tracks = round.grid().tracks() - before.tracks();
    String done =
        i == 0
            ? "each of "
                + Plural.of(changed, "net")
                + " takes its cheapest way, even if others use it."
            : columns + tracks > 0
                ? "the router was stuck, so the rows were opened by %s and %s."
                    .formatted(Plural.of(columns, "column"), Plural.of(tracks, "track"))
                : String.format(
                    Locale.ROOT,
                    "the price of sharing is %.1f, and %s took another way.",
                    round.pressure(),
                    Plural.of(changed, "net"));
    String left =
        round.clashes().isEmpty()
            ? " No place is shared, so the routing is done."
            : " Nets still share "
                + Plural.of(round.clashes().size(), "place")
                + ", which will cost more from now on."
                + (changed < round.trees().size() ? " Nets that stayed are faded." : "");
    return "Round " + (i + 1) + ": " + done + left;
  }

  private void tree(List<Branch> tree) {
    List<StringBuilder> paths =
        Stream.generate(StringBuilder::new).limit(grid.levels().size()).toList();
    StringBuilder vias = new StringBuilder();
    for (Branch branch : tree) {
      int[] nodes = branch.nodes();
      int start = 0;
      for (int i = 1; i < nodes.length; i++) {
        if (grid.layer(nodes[i]) != grid.layer(nodes[i - 1])) {
          vias.append("M").append(place(nodes[i])).append("h0.1");
          start = i;
        } else if (i + 1 == nodes.length || nodes[i + 1] - nodes[i] != nodes[i] - nodes[i - 1]) {
          paths
              .get(grid.layer(nodes[i]))
              .append("M")
              .append(place(nodes[start]))
              .append(' ')
              .append(place(nodes[i]));
          start = i;
        }
      }
    }
    double width = Math.min(4, 0.4 * Math.min(column, track));
    for (int layer = 0; layer < paths.size(); layer++) {
      Palette.Paint paint = Palette.of(grid.levels().get(layer).metal());
      svg.key(paint.title(), paint.colour());
      if (!paths.get(layer).isEmpty()) {
        svg.line(paths.get(layer).toString(), paint.colour(), width)
            .set("stroke-linecap", "square");
      }
    }
    svg.key("via", Palette.INK);
    if (!vias.isEmpty()) {
      svg.line(vias.toString(), Palette.INK, 1.2 * width).set("stroke-linecap", "square");
    }
  }

  private void clashes(List<Integer> nodes) {
    svg.key("shared by nets", Palette.ALARM).rounded(6);
    for (int node : nodes) {
      svg.circle(x(node), y(node), Math.max(2, Math.min(6, 0.55 * column)))
          .fill(Palette.ALARM, 0.8);
    }
  }

  private String place(int node) {
    return Svg.path(Math.rint(10 * x(node)) / 10, Math.rint(10 * y(node)) / 10);
  }

  private double x(int node) {
    return column * (grid.column(node) + 0.5);
  }

  private double y(int node) {
    return height - track * (grid.track(node) + 0.5);
  }
}
