package dev.maskbook.display;

import dev.maskbook.flow.Optimization;
import dev.maskbook.flow.Recipe;
import dev.maskbook.gates.Gates;
import dev.maskbook.output.Html;
import dev.maskbook.output.Shown;
import dev.maskbook.output.TableBuilder;
import dev.maskbook.pictures.schematic.Schematic;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.views.SynthesisTables;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/** What the notebook shows of logic synthesis. */
public final class SynthesisViews {
  /** Unless they are asked for, larger schematics are left out. */
  private static final int MOST_GATES_UNASKED = 80;

  private static final int MOST_GATES = 500;

  /** The parts of a result. */
  public enum View {
    STEPS,
    FORMS,
    KERNELS,
    CHANGES,
    ROUNDS,
    RULES,
    MOVES,
    SWEEPS,
    GATES,
    TIMING,
    SCHEMATICS
  }

  private SynthesisViews() {}

  /** The table of steps, with the verdict under it. */
  public static Shown summary(Optimization result) {
    return Html.table(
        SynthesisTables.steps(result),
        result + ". Each step is proved equivalent to the one before.");
  }

  /** The parts that are asked for; for none, those that the recipe's steps have filled. */
  public static List<Shown> of(Optimization result, List<View> asked, Monitor monitor) {
    List<Shown> shown = new ArrayList<>();
    List<Diagnostic> notes = new ArrayList<>(result.notes());
    if (!result.isMet()) {
      notes.add(new Diagnostic(result + "."));
    }
    if (!notes.isEmpty()) {
      shown.add(Html.warnings(notes));
    }
    for (View view : asked.isEmpty() ? usual(result) : asked) {
      monitor.checkpoint();
      shown.addAll(
          switch (view) {
            case STEPS -> List.of(summary(result));
            case FORMS -> tables(SynthesisTables.forms(result));
            case KERNELS -> tables(SynthesisTables.kernels(result));
            case CHANGES -> tables(SynthesisTables.changes(result));
            case ROUNDS -> tables(SynthesisTables.rounds(result));
            case RULES -> tables(SynthesisTables.rules(result));
            case MOVES -> tables(SynthesisTables.moves(result));
            case SWEEPS -> tables(SynthesisTables.sweeps(result));
            case GATES -> tables(SynthesisTables.gates(result));
            case TIMING -> tables(SynthesisTables.slacks(result), SynthesisTables.path(result));
            case SCHEMATICS -> {
              int most = asked.isEmpty() ? MOST_GATES_UNASKED : MOST_GATES;
              yield List.of(
                  schematic("before", result.before(), most, monitor),
                  schematic("after", result.gates(), most, monitor));
            }
          });
    }
    return shown;
  }

  private static List<View> usual(Optimization result) {
    boolean isPaper = result.recipe().engine() == Recipe.Engine.SOCRATES;
    return Stream.of(View.values())
        .filter(
            view ->
                switch (view) {
                  case STEPS, SCHEMATICS -> true;
                  case FORMS -> isPaper;
                  case GATES -> !isPaper;
                  case KERNELS -> !result.divisors().isEmpty();
                  case ROUNDS -> !result.rounds().isEmpty();
                  case RULES -> !result.applications().isEmpty();
                  case TIMING -> result.recipe().constraints().hasDeadline();
                  case CHANGES, MOVES, SWEEPS -> false;
                })
        .toList();
  }

  private static List<Shown> tables(Table... tables) {
    return Stream.of(tables).map(table -> Html.table(TableBuilder.filled(table))).toList();
  }

  private static Shown schematic(String when, Gates gates, int most, Monitor monitor) {
    String title = gates + ", " + when;
    return gates.gates().size() > most
        ? Shown.text(title + ". With --show schematics, up to " + MOST_GATES + " gates are drawn.")
        : Shown.picture(Schematic.of(title, gates, monitor), title);
  }
}
