package dev.maskbook.formats.technology;

import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.yaml.YamlValue;
import dev.maskbook.geometry.Box;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Port;
import dev.maskbook.source.Spelling;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.LengthUnit;
import dev.maskbook.technology.Technology;
import dev.maskbook.technology.TileFrame;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reads the frames of Tiny Tapeout's tiles from the file that the jar holds. */
public final class ShuttleReader {
  private static final int LONGEST_UM = 100_000;

  private ShuttleReader() {}

  /** The sizes that a tile may have, from the smallest up. */
  public static List<String> sizes() {
    return file().get("sizes").pairs().keySet().stream().map(YamlValue::text).toList();
  }

  /** The process in which tiles are made. */
  public static String technology() {
    return file().get("technology").text();
  }

  /** The library that a tile is built from unless another is chosen. */
  public static String library() {
    return file().get("library").text();
  }

  /** The settings of the shuttle's usual flow that concern timing, under that flow's names. */
  public static Map<String, String> flow() {
    Map<String, String> settings = new TreeMap<>();
    file().get("flow").pairs().forEach((key, value) -> settings.put(key.text(), value.text()));
    return settings;
  }

  public static TileFrame frame(String size, Technology technology) {
    YamlValue file = file();
    String process = file.get("technology").text();
    if (!technology.name().equals(process)) {
      throw new InputException(
          "A tile is made in "
              + process
              + ", not in "
              + technology
              + ". Give --tech "
              + process
              + ".");
    }
    List<YamlValue> sides =
        file.get("sizes")
            .find(size)
            .orElseThrow(
                () ->
                    new InputException(
                        "No tile has the size '" + size + "'." + Spelling.hint(size, sizes())))
            .items();
    Box die = new Box(0, 0, nm(sides.get(0)), nm(sides.get(1)));
    YamlValue straps = file.get("straps");
    return new TileFrame(
        size,
        file.get("prefix").text(),
        die,
        layer(file.get("layer"), technology),
        file.get("forbidden").items().stream().map(name -> layer(name, technology)).toList(),
        pins(file, die),
        new TileFrame.Straps(
            texts(straps.get("power")),
            texts(straps.get("ground")),
            nm(straps.get("width")),
            nm(straps.get("gap"))));
  }

  private static List<TileFrame.Terminal> pins(YamlValue file, Box die) {
    YamlValue row = file.get("pins");
    int width = nm(row.get("width"));
    List<TileFrame.Terminal> pins = new ArrayList<>();
    for (YamlValue port : file.get("ports").items()) {
      boolean input = port.find("input").isPresent();
      String name = port.get(input ? "input" : "output").text();
      int bits = port.find("bits").map(count -> count.integer(1, Integer.MAX_VALUE)).orElse(1);
      for (int bit = bits - 1; bit >= 0; bit--) {
        int left = nm(row.get("first-centre")) + pins.size() * nm(row.get("pitch")) - width / 2;
        pins.add(
            new TileFrame.Terminal(
                bits == 1 ? name : name + "[" + bit + "]",
                input ? Port.Direction.INPUT : Port.Direction.OUTPUT,
                new Box(left, die.top() - nm(row.get("height")), left + width, die.top())));
      }
    }
    return List.copyOf(pins);
  }

  private static YamlValue file() {
    return YamlValue.read(UserFiles.packed("technology", "tiny-tapeout.yaml"), 1);
  }

  private static Layer layer(YamlValue name, Technology technology) {
    return name.oneOf(technology.layers(), Layer::key, "layer");
  }

  private static List<String> texts(YamlValue list) {
    return list.items().stream().map(YamlValue::text).toList();
  }

  private static int nm(YamlValue length) {
    return (int) Math.round(length.number(0, LONGEST_UM) * LengthUnit.MICRON.nm());
  }
}
