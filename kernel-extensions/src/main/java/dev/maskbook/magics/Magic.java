package dev.maskbook.magics;

import dev.maskbook.display.MaskViews;
import dev.maskbook.display.Results;
import dev.maskbook.flow.Design;
import dev.maskbook.output.Html;
import dev.maskbook.output.Shown;
import dev.maskbook.run.Monitor;
import dev.maskbook.run.Parallel;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A magic. Its class is a picocli command, named with its percent signs, which gives it its options
 * and its help. It runs off the kernel's thread and changes nothing itself, so a failure or an
 * interrupt leaves the notebook as it was.
 */
interface Magic {
  /**
   * What a magic may use.
   *
   * @param designs finds a design by name, or the latest for none
   * @param body the whole cell, positioned after the magic's line
   * @param values what earlier magics made, by variable, the latest last
   * @param recent the last few figures and tables that the notebook showed, the latest last
   */
  record Context(
      Function<@Nullable String, Design> designs,
      Source body,
      Monitor monitor,
      Map<String, Object> values,
      List<Shown> recent) {
    Context(
        Function<@Nullable String, Design> designs,
        Source body,
        Monitor monitor,
        Map<String, Object> values) {
      this(designs, body, monitor, values, List.of());
    }

    Design design(@Nullable String name) {
      return designs.apply(name).watchedBy(monitor);
    }
  }

  /**
   * What to show, and designs, tables or other values of public classes to keep under their
   * variables.
   *
   * @param mistake what the magic fails with, once the rest has been shown
   */
  record Outcome(List<Shown> shown, Map<String, ?> made, @Nullable InputException mistake) {
    Outcome(List<Shown> shown, Map<String, ?> made) {
      this(shown, made, null);
    }

    static Outcome showing(Shown... shown) {
      return new Outcome(List.of(shown), Map.of());
    }

    /** Compiles a new design, and shows its summary and masks. */
    static Outcome compiling(String variable, Design design, Monitor monitor) {
      Design watched = design.watchedBy(monitor);
      List<Shown> shown = new ArrayList<>();
      if (!watched.warnings().isEmpty()) {
        shown.add(Html.warnings(watched.warnings()));
      }
      // The summary extracts and times the masks, while the other core draws them.
      watched.masks();
      shown.addAll(
          Parallel.all(
              List.<Supplier<Shown>>of(
                  () -> Results.summary(watched), () -> MaskViews.of(watched, monitor))));
      return new Outcome(shown, Map.of(variable, design));
    }
  }

  Outcome run(Context context);
}
