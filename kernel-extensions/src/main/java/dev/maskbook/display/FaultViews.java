package dev.maskbook.display;

import dev.maskbook.formats.svg.MaskPicture;
import dev.maskbook.formats.svg.Palette;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Region;
import dev.maskbook.masks.Masks;
import dev.maskbook.masks.Mismatch;
import dev.maskbook.masks.Violation;
import dev.maskbook.output.Shown;
import dev.maskbook.output.ViolationTable;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/** Violations and mismatches, as numbered tables and as marks on the masks. */
public final class FaultViews {
  private static final int MOST_CAPTIONS = 10;
  private static final int LONGEST_CAPTION = 120;
  private static final int MARGIN_LAMBDA = 24;
  private static final int CLOSE_UP_PIXELS = 420;
  private static final List<String> COLOURS =
      List.of("#e8590c", "#1c7ed6", "#2f9e44", "#9c36b5", "#0b7285", "#a67c00");

  private FaultViews() {}

  /** A row for each fault, with the number that its mark has. */
  public static Table table(String title, List<Violation> faults, Technology technology) {
    return ViolationTable.of(title, faults, technology)
        .insertColumn(0, IntColumn.indexColumn("mark", faults.size(), 1));
  }

  /** Frames each fault under its number and rule, and says underneath what the rules are. */
  public static MaskPicture.Options marking(List<Violation> faults, Masks masks) {
    Box whole = masks.bounds();
    List<MaskPicture.Mark> marks =
        IntStream.range(0, faults.size())
            .filter(i -> !faults.get(i).place().equals(whole))
            .mapToObj(i -> mark(faults.get(i), i))
            .toList();
    List<String> captions =
        new ArrayList<>(faults.stream().map(FaultViews::caption).distinct().toList());
    if (captions.size() > MOST_CAPTIONS) {
      int more = captions.size() - MOST_CAPTIONS + 1;
      captions.subList(MOST_CAPTIONS - 1, captions.size()).clear();
      captions.add("… and " + more + " more");
    }
    return MaskPicture.Options.DEFAULT.withMarks(marks, captions);
  }

  /**
   * The masks with every fault marked and the first few mismatched nets lit.
   *
   * @param faults the mismatches' violations, in their order, and then any others
   */
  public static Shown overview(
      Masks masks, List<Violation> faults, List<Mismatch> mismatches, Monitor monitor) {
    return MaskViews.of(masks, marking(faults, masks).withLit(lit(mismatches)), monitor);
  }

  /** The surroundings of one of those faults, with only its own nets lit. */
  public static Shown closeUp(
      Masks masks, List<Violation> faults, List<Mismatch> mismatches, int index, Monitor monitor) {
    Violation fault = faults.get(index);
    return MaskViews.of(
        masks,
        MaskPicture.Options.DEFAULT
            .withMarks(List.of(mark(fault, index)), List.of(caption(fault)))
            .withLit(lit(mismatches.stream().skip(index).limit(1).toList()))
            .withSize(CLOSE_UP_PIXELS)
            .withWindow(fault.place().grow(MARGIN_LAMBDA * masks.technology().lambdaNm())),
        monitor);
  }

  private static MaskPicture.Mark mark(Violation fault, int index) {
    return new MaskPicture.Mark(
        fault.place(), "#" + (index + 1) + " " + fault.rule(), fault.message());
  }

  private static Map<Palette.Paint, Region> lit(List<Mismatch> mismatches) {
    Map<Palette.Paint, Region> lit = new LinkedHashMap<>();
    for (Mismatch mismatch : mismatches) {
      List<Region> shapes = mismatch.shapes();
      for (int piece = 0; piece < shapes.size() && lit.size() < COLOURS.size(); piece++) {
        String title =
            mismatch.nets().stream().limit(3).collect(Collectors.joining(" + "))
                + (shapes.size() > 1 ? ", piece " + (piece + 1) : "");
        lit.put(new Palette.Paint(title, COLOURS.get(lit.size()), 0.75), shapes.get(piece));
      }
    }
    return lit;
  }

  private static String caption(Violation fault) {
    return Svg.shortened(fault.rule() + ": " + fault.message(), LONGEST_CAPTION);
  }
}
