package dev.maskbook.cli;

import dev.maskbook.flow.Floorplanning;
import dev.maskbook.flow.Settings;
import dev.maskbook.source.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;

/** The options for the shape of the chip and the sides of its ports. */
public final class FloorplanOptions {
  @Option(
      names = "--aspect",
      paramLabel = "R",
      description = "The chip's width over its height, as 2 or 16:9 (default 1).")
  private String aspect = "1";

  @Option(
      names = "--side",
      paramLabel = "PORTS=SIDE",
      description = "Where ports or buses leave: left, right, top or bottom, as in a,b*=left.")
  private List<String> sides = new ArrayList<>();

  public Settings applyTo(Settings before) {
    Floorplanning asked = before.floorplanning().withAspect(ratio());
    for (String side : sides) {
      int equals = side.lastIndexOf('=');
      if (equals < 0) {
        throw new InputException(
            "--side takes ports and a side, as in a,b=left, but got '" + side + "'.");
      }
      for (String ports : side.substring(0, equals).split(",", -1)) {
        asked = asked.withSide(ports.strip(), side.substring(equals + 1).strip());
      }
    }
    return before.withFloorplanning(asked);
  }

  private double ratio() {
    Matcher parts = Pattern.compile("(\\d*\\.?\\d+)(?::(\\d*\\.?\\d+))?").matcher(aspect);
    if (!parts.matches()) {
      throw new InputException(
          "--aspect takes a ratio such as 2, 0.5 or 16:9, but got '" + aspect + "'.");
    }
    return Double.parseDouble(parts.group(1))
        / (parts.group(2) == null ? 1 : Double.parseDouble(parts.group(2)));
  }
}
