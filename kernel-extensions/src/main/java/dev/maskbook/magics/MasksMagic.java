package dev.maskbook.magics;

import dev.maskbook.display.FaultViews;
import dev.maskbook.display.MaskViews;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Level;
import dev.maskbook.formats.svg.MaskPicture;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.layout.Layout;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.Masks;
import dev.maskbook.pictures.SticksPicture;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Spelling;
import dev.maskbook.sticks.LeafCell;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Technology;
import dev.maskbook.views.Charts;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "%masks",
    description = "Shows a design's masks, its leaf cells, or how they were placed.",
    footer = {"Example:", "  %%masks adder --layers nwell,active,poly"})
final class MasksMagic extends DesignMagic {
  @Option(
      names = "--layers",
      split = ",",
      paramLabel = "L",
      description = "Only these layers, by their names in the technology, such as active,poly.")
  private List<String> layers = new ArrayList<>();

  @Option(names = "--cell", paramLabel = "C", description = "Only this cell.")
  private @Nullable String cell;

  @Option(names = "--sticks", description = "The stick diagrams of the leaf cells instead.")
  private boolean sticks;

  @Option(names = "--annealing", description = "The placer's cost curve instead.")
  private boolean annealing;

  @Option(
      names = "--region",
      split = ",",
      paramLabel = "X",
      description = "Only the part within left,bottom,right,top, in λ or the technology's µm.")
  private List<Double> region = new ArrayList<>();

  @Override
  Outcome run(Design design, Context context) {
    if ((annealing && (sticks || cell != null))
        || ((annealing || sticks) && !(layers.isEmpty() && region.isEmpty()))) {
      throw new InputException(
          "These options ask for different pictures. Give one kind at a time.");
    }
    if (design.dieStyle().isPresent() && (annealing || sticks)) {
      throw design
          .dieStyle()
          .get()
          .refusal(sticks ? "it has no sticks" : "no curve of annealing was kept");
    }
    if (annealing) {
      return new Outcome().chart(Charts.annealing(design));
    }
    if (sticks) {
      return sticks(design);
    }
    Masks masks =
        cell == null
            ? design.masks()
            : design.has(Level.STICKS) && design.dieStyle().isEmpty() && !design.sticks().isEmpty()
                ? find(cells(design), LeafCell::name, design).alone(design.technology())
                : new Masks(
                    design.technology(), find(design.masks().cells(), MaskCell::name, design));
    MaskPicture.Options options =
        cell == null
            ? FaultViews.marking(design.check().violations(), masks)
            : MaskPicture.Options.DEFAULT;
    List<String> keys = design.technology().layers().stream().map(Layer::key).toList();
    for (String key : layers) {
      Spelling.require("In " + design.technology() + " there is no layer", key, keys);
    }
    options =
        layers.isEmpty() ? options : options.withLayers(layer -> layers.contains(layer.key()));
    options = region.isEmpty() ? options : options.withWindow(window(masks));
    return new Outcome()
        .show(
            cell == null
                ? MaskViews.of(design, options, context.monitor())
                : MaskViews.of(masks, options, context.monitor()));
  }

  private Outcome sticks(Design design) {
    if (design.sticks().isEmpty()) {
      throw new InputException(
          "The cells of "
              + design.title()
              + " were drawn without sticks. In "
              + design.technology()
              + ", the channels style has some.");
    }
    if (cell == null && design.layout().cells().size() < design.sticks().size()) {
      Svg.Picture drawn = SticksPicture.of(design.sticks().get(0), List.of());
      return new Outcome().picture(drawn, "Sticks of " + design.title());
    }
    List<LeafCell> cells =
        cell == null ? cells(design) : List.of(find(cells(design), LeafCell::name, design));
    Svg.Picture drawn = SticksPicture.of(cells, design.technology());
    return new Outcome().picture(drawn, "Stick diagrams of " + design.title());
  }

  private Box window(Masks masks) {
    Technology technology = masks.technology();
    Box whole = masks.bounds();
    int[] nm =
        region.stream()
            .mapToInt(length -> (int) Math.rint(length * technology.unit().nm()))
            .toArray();
    if (nm.length == 4) {
      Box asked = Box.spanning(new Point(nm[0], nm[1]), new Point(nm[2], nm[3]));
      if (asked.touches(whole) && asked.between(whole).area() > 0) {
        return asked.between(whole);
      }
    }
    throw new InputException(
        "--region takes left,bottom,right,top in "
            + technology.unit().symbol()
            + ", and must hold some of the masks, which fill "
            + Stream.of(whole.left(), whole.bottom(), whole.right(), whole.top())
                .map(technology.unit()::number)
                .collect(Collectors.joining(","))
            + ".");
  }

  private static List<LeafCell> cells(Design design) {
    return design.layout().cells().stream().map(Layout.CellUse::cell).toList();
  }

  private <T> T find(List<T> cells, Function<T, String> naming, Design design) {
    List<String> names = cells.stream().map(naming).toList();
    Spelling.require(design.title() + " has no cell", String.valueOf(cell), names);
    return cells.get(names.indexOf(cell));
  }
}
