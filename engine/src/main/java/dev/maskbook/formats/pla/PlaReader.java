package dev.maskbook.formats.pla;

import dev.maskbook.formats.Lines;
import dev.maskbook.formats.Reading;
import dev.maskbook.logic.Factoring;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.logic.twolevel.Cover;
import dev.maskbook.logic.twolevel.Specification;
import dev.maskbook.logic.twolevel.Table;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Source;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads Espresso's PLA format, with the don't-cares that its type or an {@code .exdc} gives. */
public final class PlaReader {
  /** The table, and what in its text the user should know about. */
  public record Result(Table table, List<Diagnostic> warnings) {}

  private record Parts(PlaTable main, @Nullable PlaTable dontCares, List<Diagnostic> warnings) {}

  private PlaReader() {}

  /** The network that is 1 exactly on the ON-set, or if only the OFF-set is given, outside that. */
  public static Reading read(Source source, String name, Monitor monitor) {
    return read(source, name, Factoring.Sums.FACTORED, monitor);
  }

  public static Reading read(Source source, String name, Factoring.Sums form, Monitor monitor) {
    Parts parts = parts(source, monitor);
    PlaTable main = parts.main();
    LogicBuilder builder = new LogicBuilder(name, form);
    int[] inputs = main.inputs().stream().mapToInt(builder::input).toArray();
    List<Name> outputs = main.outputs();
    Cover cover = main.listsOnSet() ? main.function(monitor).on() : main.offSet();
    int[] sums = cover.addTo(builder, inputs, monitor);
    for (int i = 0; i < sums.length; i++) {
      builder.output(outputs.get(i), Literal.notIf(!main.listsOnSet(), sums[i]));
    }
    return new Reading(builder.build(), parts.warnings());
  }

  /** The table with its don't-cares. */
  public static Result table(Source source, String name, Monitor monitor) {
    Parts parts = parts(source, monitor);
    PlaTable main = parts.main();
    Specification function = main.function(monitor);
    if (parts.dontCares() != null) {
      function = function.freed(parts.dontCares().function(monitor).on(), monitor);
    }
    return new Result(new Table(name, main.inputs(), main.outputs(), function), parts.warnings());
  }

  private static Parts parts(Source given, Monitor monitor) {
    Source source = Lines.plain(given, monitor);
    List<Diagnostic> warnings = new ArrayList<>();
    Lines lines = new Lines(source, source.start(), monitor);
    PlaTable main =
        new PlaTable(lines, null, source.span(source.start(), source.start()), warnings);
    PlaTable dontCares =
        lines.hasNext() ? new PlaTable(lines, main, Lines.whole(lines.next()), warnings) : null;
    if (lines.hasNext()) {
      throw new InputException(Lines.whole(lines.next()), ".exdc is given twice.");
    }
    return new Parts(main, dontCares, List.copyOf(warnings));
  }
}
