package dev.maskbook.magics;

import dev.maskbook.alics.Alics;
import dev.maskbook.display.MaskViews;
import dev.maskbook.display.Results;
import dev.maskbook.flow.Design;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.gates.rules.RuleBase;
import dev.maskbook.library.Library;
import dev.maskbook.mux.Catalog;
import dev.maskbook.output.Html;
import dev.maskbook.output.Shown;
import dev.maskbook.output.TableBuilder;
import dev.maskbook.run.Monitor;
import dev.maskbook.run.Parallel;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.viewer.Links;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** What a magic has to show, in order, and the values that it keeps under Java variables. */
final class Outcome {
  private final List<Shown> shown = new ArrayList<>();
  private final Map<String, Object> made = new LinkedHashMap<>();
  private @Nullable InputException mistake;

  /** A new design, compiled and kept. */
  static Outcome compiled(String variable, Design design, Context context) {
    return new Outcome().compile(design, context.monitor()).keep(variable, design);
  }

  Outcome show(Shown output) {
    shown.add(output);
    return this;
  }

  Outcome show(List<Shown> outputs) {
    shown.addAll(outputs);
    return this;
  }

  Outcome text(String text) {
    return show(Shown.text(text));
  }

  Outcome table(Table table) {
    return table(table, "");
  }

  /** A table with a line of small print, and without its empty columns. */
  Outcome table(Table table, String footnote) {
    return show(Html.table(TableBuilder.filled(table), footnote));
  }

  Outcome chart(JFreeChart chart) {
    return show(Shown.chart(chart));
  }

  Outcome picture(Svg.Picture picture, String description) {
    return show(Shown.picture(picture, description));
  }

  /** Shows the warnings, if there are any. */
  Outcome warnings(List<Diagnostic> warnings) {
    return warnings.isEmpty() ? this : show(Html.warnings(warnings));
  }

  /** The same for warnings that have no place in a spec. */
  Outcome notes(List<String> notes) {
    return warnings(notes.stream().map(note -> new Diagnostic(note)).toList());
  }

  /** Compiles a design, and shows its warnings, summary and masks. */
  Outcome compile(Design design, Monitor monitor) {
    Design watched = design.watchedBy(monitor);
    warnings(watched.warnings());
    // The summary extracts and times the masks, while the other core draws them.
    watched.masks();
    Supplier<Shown> summary = () -> Results.summary(watched);
    Supplier<Shown> masks = () -> MaskViews.of(watched, monitor);
    return show(Parallel.all(List.of(summary, masks)));
  }

  /** Keeps a value of a public class, if there is a variable for it. */
  Outcome keep(@Nullable String variable, Object value) {
    if (variable != null) {
      made.put(variable, value);
    }
    return this;
  }

  /** Has the magic fail, once all else has been shown. */
  Outcome fail(InputException cause) {
    mistake = cause;
    return this;
  }

  /**
   * Tells the viewer the variable of the design whose masks it shows: the one that is kept, or else
   * the one that was asked for. A design that is derived from another has the other's name.
   */
  Outcome naming(@Nullable String asked) {
    made.keySet().stream()
        .filter(variable -> made.get(variable) instanceof Design)
        .findFirst()
        .or(() -> Optional.ofNullable(asked))
        .ifPresent(variable -> shown.replaceAll(output -> Links.naming(output, variable)));
    return this;
  }

  /**
   * Refuses to keep a result in place of a design or of anything else that the user typed.
   *
   * @param held gives what a variable holds now
   */
  Outcome sparing(Function<String, Optional<?>> held) {
    made.forEach(
        (variable, value) -> {
          if (!isTyped(value) && held.apply(variable).filter(Outcome::isTyped).isPresent()) {
            throw new InputException(
                "Keeping the result as '"
                    + variable
                    + "' would replace the design or cell of that name. Give --as another name.");
          }
        });
    return this;
  }

  private static boolean isTyped(Object value) {
    return Stream.of(
            Design.class, Source.class, Library.class, RuleBase.class, Catalog.class, Alics.class)
        .anyMatch(type -> type.isInstance(value));
  }

  List<Shown> shown() {
    return List.copyOf(shown);
  }

  Map<String, Object> made() {
    return Collections.unmodifiableMap(made);
  }

  Optional<InputException> mistake() {
    return Optional.ofNullable(mistake);
  }
}
