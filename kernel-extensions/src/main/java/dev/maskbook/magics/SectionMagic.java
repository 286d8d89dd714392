package dev.maskbook.magics;

import dev.maskbook.display.Results;
import dev.maskbook.flow.Design;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Region;
import dev.maskbook.masks.CrossSection;
import dev.maskbook.masks.Masks;
import dev.maskbook.pictures.replay.SectionFrames;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.technology.LengthUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "%section",
    description = "Cuts through the masks along a line, and shows the wafer there as it is made.",
    footer = {"Examples:", "  %%section inverter", "  %%section adder --line 0,20,80,20"})
final class SectionMagic extends DesignMagic {
  private static final Limit LENGTH = new Limit("Notebook", 2000, "λ along a section");

  /** Keeps every sum of coordinates within an int. */
  private static final double FURTHEST_NM = 5e8;

  @Option(
      names = "--line",
      split = ",",
      paramLabel = "X",
      description =
          "The line's ends, x1,y1,x2,y2, in λ or the technology's µm (default: along a row of"
              + " transistors).")
  private List<Double> ends = new ArrayList<>();

  @Option(names = "--x", paramLabel = "X", description = "An upright line through all the masks.")
  private @Nullable Double x;

  @Option(names = "--y", paramLabel = "Y", description = "A level line through all the masks.")
  private @Nullable Double y;

  @Override
  Outcome run(Design design, Context context) {
    if (Stream.of(x, y).filter(Objects::nonNull).count() + (ends.isEmpty() ? 0 : 1) > 1) {
      throw new InputException("Give one line: --line, --x or --y.");
    }
    if (!ends.isEmpty() && ends.size() != 4) {
      throw new InputException("--line takes four numbers: x1,y1,x2,y2.");
    }
    Masks masks = design.masks();
    Box whole = masks.bounds();
    LengthUnit unit = masks.technology().unit();
    CrossSection line = line(masks, whole, unit);
    if (line.of(Region.of(whole)).isEmpty()) {
      throw new InputException(
          "The line misses the masks, which reach from (%s, %s) to (%s, %s) %s."
              .formatted(
                  unit.number(whole.left()),
                  unit.number(whole.bottom()),
                  unit.number(whole.right()),
                  unit.number(whole.top()),
                  unit.symbol()));
    }
    if (masks.technology().toLambda(line.lengthNm()) > LENGTH.most()) {
      throw LENGTH.passed(null, "Give a shorter one with --line.");
    }
    String title = "A section through " + design.title();
    return new Outcome().show(Results.replay(design, title, SectionFrames.of(title, line)));
  }

  private CrossSection line(Masks masks, Box whole, LengthUnit unit) {
    if (x != null) {
      return new CrossSection(
          masks, new Point(nm(x, unit), whole.bottom()), new Point(nm(x, unit), whole.top()));
    }
    if (y != null) {
      return new CrossSection(
          masks, new Point(whole.left(), nm(y, unit)), new Point(whole.right(), nm(y, unit)));
    }
    return ends.isEmpty()
        ? CrossSection.throughTransistors(masks)
        : new CrossSection(
            masks,
            new Point(nm(ends.get(0), unit), nm(ends.get(1), unit)),
            new Point(nm(ends.get(2), unit), nm(ends.get(3), unit)));
  }

  private static int nm(double length, LengthUnit unit) {
    if (!(Math.abs(length * unit.nm()) <= FURTHEST_NM)) {
      throw new InputException(length + " " + unit.symbol() + " is no place on a chip.");
    }
    return (int) Math.rint(length * unit.nm());
  }
}
