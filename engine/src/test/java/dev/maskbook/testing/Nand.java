package dev.maskbook.testing;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Transform;
import dev.maskbook.masks.Label;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.Masks;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Polarity;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A NAND2 given shape by shape, in λ, for tests to break. */
public final class Nand {
  /** A box on a layer. */
  public record Shape(Layer layer, Box box) {}

  private static final String SHAPES =
      """
      well nwell -6 34 26 62; ndiff active 0 10 20 18; nsel nselect -2 8 22 20; pdiff active 0 40 20 48; psel pselect -2 38 22 50
      ptap active 0 0 4 4; ptapsel pselect -2 -2 6 6; ptapcut active-contact 1 1 3 3
      ntap active 0 54 4 58; ntapsel nselect -2 52 6 60; ntapcut active-contact 1 55 3 57
      ga poly 5 8 7 50; pa poly 1 28 5 32; ca poly-contact 2 29 4 31; ma metal1 1 28 5 32
      gb poly 13 8 15 50; pb poly 15 28 19 32; cb poly-contact 16 29 18 31; mb metal1 15 28 19 32
      gnd metal1 -2 0 40 4; gndleg metal1 0 4 4 16; c1 active-contact 1 13 3 15
      vdd metal1 -2 54 40 58; leg1 metal1 0 42 4 54; leg2 metal1 16 42 20 54
      c2 active-contact 1 43 3 45; c3 active-contact 9 43 11 45; c4 active-contact 17 43 19 45; c5 active-contact 17 13 19 15
      y1 metal1 8 12 12 46; y2 metal1 8 12 32 16; v1 via1 29 13 31 15; y3 metal2 28 12 32 32; v2 via2 29 29 31 31; y4 metal3 27 27 33 33\
      """;

  private Nand() {}

  public static Map<String, Shape> shapes() {
    return edited(new LinkedHashMap<>(), SHAPES);
  }

  /**
   * Applies edits: a name with a layer and a box draws or replaces a shape, and a name alone
   * removes one.
   */
  public static Map<String, Shape> edited(Map<String, Shape> shapes, String edits) {
    for (String edit : edits.split("[;\n]")) {
      String[] words = edit.strip().split(" ");
      int[] nm =
          Arrays.stream(words)
              .skip(2)
              .mapToInt(word -> (int) Math.round(300 * Double.parseDouble(word)))
              .toArray();
      shapes.compute(
          words[0],
          (name, old) ->
              words.length == 1
                  ? null
                  : new Shape(layer(words[1]), new Box(nm[0], nm[1], nm[2], nm[3])));
    }
    return shapes;
  }

  public static List<Label> labels() {
    return labels(
        "A 3 30 metal1; B 17 30 metal1; Y 30 30 metal3; Vdd 30 56 metal1; GND 30 2 metal1");
  }

  public static List<Label> labels(String text) {
    return Arrays.stream(text.split(";"))
        .map(label -> label.strip().split(" "))
        .map(
            words ->
                new Label(
                    words[0],
                    new Point(300 * Integer.parseInt(words[1]), 300 * Integer.parseInt(words[2])),
                    layer(words[3])))
        .toList();
  }

  /** The shapes in a subcell, placed at each of some x in λ, and the labels in the top cell. */
  public static Masks masks(Map<String, Shape> shapes, List<Label> labels, List<Integer> places) {
    MaskCell.Builder leaf = new MaskCell.Builder("leaf");
    shapes.values().forEach(shape -> leaf.add(shape.layer(), shape.box()));
    MaskCell built = leaf.build();
    MaskCell.Builder top = new MaskCell.Builder("nand2");
    places.forEach(x -> top.place(built, Transform.shift(300 * x, 0)));
    labels.forEach(top::add);
    return new Masks(Samples.SCN3ME, top.build());
  }

  /** What the shapes are meant to be, with gates of a length in λ. */
  public static Circuit circuit(int length) {
    List<Port> ports =
        Stream.of("a", "b", "y", "vdd", "gnd")
            .map(name -> Port.of(name, Port.Direction.UNKNOWN))
            .toList();
    return new Circuit(
        "nand2",
        ports,
        Stream.of("a", "b", "y", "vdd", "gnd", "m").map(Name::of).toList(),
        List.of(
            new Transistor("p1", Polarity.P, 0, 2, 3, 2400, 300 * length),
            new Transistor("p2", Polarity.P, 1, 2, 3, 2400, 300 * length),
            new Transistor("n1", Polarity.N, 1, 2, 5, 2400, 300 * length),
            new Transistor("n2", Polarity.N, 0, 5, 4, 2400, 300 * length)),
        List.of());
  }

  private static Layer layer(String key) {
    return (Layer) Samples.SCN3ME.material(key);
  }
}
