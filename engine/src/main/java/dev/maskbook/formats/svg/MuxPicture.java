package dev.maskbook.formats.svg;

import dev.maskbook.mux.Decimals;
import dev.maskbook.mux.Problem;
import dev.maskbook.mux.network.Component;
import dev.maskbook.mux.network.MuxNetwork;
import dev.maskbook.mux.network.Wire;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A multiplexer's trees, from the inputs at the left to the outputs at the right. Each component is
 * drawn once. Its dashed frame bears its package's name and colour.
 */
public final class MuxPicture {
  private static final List<String> COLOURS =
      List.of("#0072b2", "#009e73", "#cc79a7", "#b8860b", "#56b4e9", "#6a3d9a", "#7f7f7f");
  private static final String SHARED = "#d55e00";
  private static final double TEXT = 11;
  private static final double PITCH = 14;
  private static final double BODY = 30;
  private static final double ABOVE = 26;
  private static final double BELOW = 26;
  private static final double MARGIN = 16;
  private static final double TRACK = 7;

  private final Problem problem;
  private final MuxNetwork network;
  private final List<List<String>> users;
  private final Svg svg = new Svg();
  private final int[] columns;
  private final double[] tops;
  private final double[] floors;
  private final double[] lefts;
  private final int[] tracks;
  private final double frameWidth;
  private final double labelWidth;
  private final List<Double> lanes = new ArrayList<>();

  private MuxPicture(Problem problem, MuxNetwork network) {
    this.problem = problem;
    this.network = network;
    users = network.users();
    List<Component> components = network.components();
    columns = new int[components.size()];
    for (int number = components.size() - 1; number >= 0; number--) {
      for (int pin : components.get(number).pins()) {
        if (Wire.isComponent(pin)) {
          columns[pin] = Math.max(columns[pin], columns[number] + 1);
        }
      }
    }
    tops = new double[components.size()];
    Arrays.fill(tops, Double.NaN);
    floors = new double[Arrays.stream(columns).max().orElse(0) + 1];
    Arrays.fill(floors, MARGIN);
    labelWidth = Svg.textWidth(problem.inputs().stream().map(Name::text), TEXT) + 18;
    Stream<String> captions =
        IntStream.range(0, tops.length).boxed().flatMap(at -> Stream.of(caption(at), selects(at)));
    frameWidth = Math.max(labelWidth + BODY + 16, Svg.textWidth(captions, TEXT) + 14);
    tracks = new int[floors.length];
    lefts = new double[floors.length];
    double left = MARGIN;
    for (int column = floors.length - 1; column >= 0; column--) {
      int here = column;
      lefts[column] = left;
      left +=
          frameWidth
              + 24
              + TRACK * components.size() / floors.length
              + TRACK * Arrays.stream(columns).filter(other -> other == here).count() / 2;
    }
  }

  public static Svg.Picture of(Problem problem, MuxNetwork network) {
    return new MuxPicture(problem, network).draw();
  }

  private Svg.Picture draw() {
    for (int driver : network.drivers()) {
      if (Wire.isComponent(driver)) {
        place(driver);
      }
    }
    IntStream.range(0, tops.length).forEach(this::component);
    IntStream.range(0, tops.length).forEach(this::wires);
    double bottom = Arrays.stream(floors).max().orElseThrow();
    double right = lefts[0] + frameWidth;
    for (int output = 0; output < problem.outputs().size(); output++) {
      int driver = network.drivers().get(output);
      if (!Wire.isComponent(driver) || columns[driver] > 0) {
        String time = Decimals.text(network.readyNs(driver));
        String text =
            problem.outputs().get(output) + " = " + network.nameOf(driver) + ", at " + time + " ns";
        svg.text(text, MARGIN, bottom + PITCH / 2, TEXT, "start").bold();
        right = Math.max(right, MARGIN + Svg.textWidth(text, TEXT + 1));
        bottom += PITCH + 4;
      } else if (network.drivers().indexOf(driver) == output) {
        right = Math.max(right, output(driver));
      }
    }
    svg.key("shared by outputs", "#fbd5b5");
    String key = "Dashed frames of one name and colour are one package.";
    svg.text(key, MARGIN, bottom + PITCH / 2, TEXT - 1, "start");
    return svg.finish(
        "The trees of " + problem.name(),
        Math.max(right, MARGIN + Svg.textWidth(key, TEXT - 1)) + MARGIN,
        bottom + PITCH + MARGIN);
  }

  /** Puts a component level with its feeders, if its column has room there. */
  private void place(int number) {
    if (!Double.isNaN(tops[number])) {
      return;
    }
    List<Integer> fresh =
        pins(number).stream()
            .filter(pin -> Wire.isComponent(pin) && Double.isNaN(tops[pin]))
            .distinct()
            .toList();
    for (int column = columns[number] + 1; column < floors.length && !fresh.isEmpty(); column++) {
      floors[column] = Math.max(floors[column], floors[columns[number]]);
    }
    fresh.forEach(this::place);
    double middle = fresh.stream().mapToDouble(this::outputY).average().orElse(0);
    tops[number] = Math.max(floors[columns[number]], middle - ABOVE - height(number) / 2);
    floors[columns[number]] = tops[number] + ABOVE + height(number) + BELOW + MARGIN;
  }

  private void component(int number) {
    double left = lefts[columns[number]];
    double x = bodyX(number);
    double y = tops[number] + ABOVE;
    double height = height(number);
    String colour = COLOURS.get(network.packOf(number) % COLOURS.size());
    boolean shared = users.get(number).size() > 1;
    svg.rect(left, tops[number], frameWidth, ABOVE + height + BELOW)
        .rounded(6)
        .fill(colour, 0.07)
        .stroke(colour)
        .dashed("5 3");
    svg.text(caption(number), left + 7, tops[number] + 11, TEXT, "start").fill(colour);
    svg.shape("M", x, y - 2, "L", x + BODY, y + 6, "V", y + height - 6, "L", x, y + height + 2, "Z")
        .fill(shared ? "#fbd5b5" : "#ffffff")
        .stroke(shared ? SHARED : Palette.INK, shared ? 2 : 1);
    line(Svg.path("M", x + BODY / 2, y + height - 2, "v", 9), Palette.INK);
    svg.text(selects(number), left + frameWidth - 7, y + height + 15, TEXT - 1, "end");
    for (int pin = 0; pin < pins(number).size(); pin++) {
      int wire = pins(number).get(pin);
      svg.text(Integer.toString(pin), x + 3, pinY(number, pin), TEXT - 3, "start");
      if (Wire.isInput(wire)) {
        line(Svg.path("M", x - 8, pinY(number, pin), "H", x), Palette.INK);
        svg.text(network.nameOf(wire), x - 11, pinY(number, pin), TEXT, "end");
      }
    }
  }

  /**
   * Draws a component's output to every pin that it feeds. A wire that skips a column passes
   * between its frames.
   */
  private void wires(int source) {
    int column = columns[source];
    if (column == 0) {
      return;
    }
    String colour = users.get(source).size() > 1 ? SHARED : Palette.INK;
    double trunk = track(column);
    for (int sink = source + 1; sink < tops.length; sink++) {
      for (int pin = 0; pin < pins(sink).size(); pin++) {
        if (pins(sink).get(pin) == source) {
          StringBuilder path =
              new StringBuilder(Svg.path("M", bodyX(source) + BODY, outputY(source), "H", trunk));
          for (int passed = column - 1; passed > columns[sink]; passed--) {
            path.append(' ')
                .append(Svg.path("V", lane(passed, pinY(sink, pin)), "H", track(passed)));
          }
          line(path + " " + Svg.path("V", pinY(sink, pin), "H", bodyX(sink)), colour);
        }
      }
    }
  }

  /** The next vertical track to the right of a column. */
  private double track(int column) {
    double room = lefts[column - 1] - lefts[column] - frameWidth - 2 * TRACK;
    return lefts[column] + frameWidth + TRACK + (TRACK * tracks[column]++) % room;
  }

  /** A free height near the wanted one at which a wire can cross a column. */
  private double lane(int column, double wanted) {
    for (int step = 0; ; step++) {
      double y = wanted + (step % 2 == 0 ? 2 : -2) * ((step + 1) >> 1);
      IntPredicate crosses =
          other -> y > tops[other] - 3 && y < tops[other] + ABOVE + height(other) + BELOW + 3;
      IntStream frames = IntStream.range(0, tops.length).filter(other -> columns[other] == column);
      boolean taken = lanes.stream().anyMatch(other -> Math.abs(other - y) < 3);
      if (y >= 2 && !taken && frames.noneMatch(crosses)) {
        lanes.add(y);
        return y;
      }
    }
  }

  /** Labels a root with its outputs, and returns the label's right edge. */
  private double output(int root) {
    String names =
        IntStream.range(0, problem.outputs().size())
            .filter(output -> network.drivers().get(output) == root)
            .mapToObj(output -> problem.outputs().get(output).text())
            .collect(Collectors.joining(", "));
    String text = names + ", at " + Decimals.text(network.readyNs(root)) + " ns";
    double x = lefts[0] + frameWidth + 14;
    line(Svg.path("M", bodyX(root) + BODY, outputY(root), "H", x), Palette.INK);
    svg.text(text, x + 4, outputY(root), TEXT, "start").bold();
    return x + 4 + Svg.textWidth(text, TEXT + 1);
  }

  private void line(String path, String colour) {
    svg.line(path, colour, colour.equals(SHARED) ? 1.8 : 1.0);
  }

  private String caption(int number) {
    return network.nameOf(number) + " " + network.components().get(number).part().name();
  }

  private String selects(int number) {
    return network.components().get(number).selects().stream()
        .sorted(Comparator.reverseOrder())
        .map(String::valueOf)
        .collect(Collectors.joining(",", "sel[", "]"));
  }

  private List<Integer> pins(int number) {
    return network.components().get(number).pins();
  }

  private double height(int number) {
    return PITCH * pins(number).size();
  }

  private double bodyX(int number) {
    return lefts[columns[number]] + frameWidth - BODY - 12;
  }

  private double pinY(int number, int pin) {
    return tops[number] + ABOVE + PITCH * (pin + 0.5);
  }

  private double outputY(int number) {
    return tops[number] + ABOVE + height(number) / 2;
  }
}
