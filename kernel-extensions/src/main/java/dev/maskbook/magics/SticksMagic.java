package dev.maskbook.magics;

import dev.maskbook.cli.SpecOptions;
import dev.maskbook.cli.TechnologyOptions;
import dev.maskbook.cli.TimingOptions;
import dev.maskbook.display.Results;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.sip.SipReader;
import dev.maskbook.formats.svg.MaskPicture;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.pictures.SticksPicture;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.sticks.Sticks;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "%%sticks",
    description =
        "Compacts and joins the cell's Sticks in Prolog, and shows them beside their masks.",
    footer = {
      "Example:",
      "  %%%%sticks pass",
      "  trans(nd, pt(0,1), pt(1,1), pt(2,1), 6, 2, a, enable, b).",
      "  cont(m1nd, pt(0,1), nof, a).  cont(m1nd, pt(2,1), nof, b).",
      "  wire(p, pt(1,1), pt(1,2), 2, enable)."
    })
final class SticksMagic extends CellMagic {
  @Mixin private SpecOptions.Top top = new SpecOptions.Top();
  @Mixin private TechnologyOptions technology = new TechnologyOptions();
  @Mixin private TimingOptions timing = new TimingOptions();

  /** Masks that are about square share the page with their sticks. */
  private static final int HALF_PAGE = 360;

  /** More elements than this would blur into one blot. */
  private static final int MOST_DRAWN = 5000;

  @Override
  Outcome run(String name, Source source, Settings settings, Context context) {
    Design design = Design.parse(source, "sip", settings);
    Design watched = design.watchedBy(context.monitor());
    Sticks sticks;
    try {
      sticks = watched.sticks().get(0);
    } catch (InputException mistake) {
      return marked(source, design, mistake, context.monitor());
    }
    if (sticks.elements().size() > MOST_DRAWN) {
      return Outcome.compiled(name, design, context);
    }
    Outcome outcome = new Outcome();
    outcome.warnings(watched.warnings());
    outcome.show(Results.summary(watched));
    Svg.Picture drawn = SticksPicture.of(sticks, List.of());
    MaskPicture.Options whole = MaskPicture.Options.DEFAULT;
    int size = drawn.width() < 1.5 * HALF_PAGE ? HALF_PAGE : whole.size();
    Svg.Picture masks = MaskPicture.of(watched.masks(), whole.withSize(size), context.monitor());
    outcome.picture(SticksPicture.beside(drawn, masks), "Sticks and masks of " + watched.masks());
    return outcome.keep(name, design);
  }

  /** Reads the text once more, to show the faulty cell with its mistakes ringed. */
  private Outcome marked(Source source, Design design, InputException mistake, Monitor monitor) {
    Outcome outcome = new Outcome();
    try {
      SipReader.read(
          source,
          source.name(),
          design.settings().top().orElse(null),
          design.technology(),
          faulty ->
              outcome.picture(
                  SticksPicture.of(faulty.sticks(), faulty.places()),
                  "Mistakes in " + faulty.sticks().name()),
          monitor);
    } catch (InputException same) {
      return outcome.fail(same);
    }
    throw mistake;
  }

  @Override
  Settings settings(Context context) {
    return top.applyTo(timing.applyTo(technology.settings()));
  }
}
