package dev.maskbook.flow.replay;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.frontend.Spec;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.routing.RoutingFrame;
import dev.maskbook.layout.rows.PlacementFrame;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Spelling;
import dev.maskbook.sticks.CompactedCell;
import dev.maskbook.sticks.Compaction;
import dev.maskbook.sticks.Compactor;
import dev.maskbook.sticks.LeafCell;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The states that placement, routing and compaction went through. Nothing is kept while a design is
 * compiled: it is laid out again, which gives the same masks.
 */
public final class LayoutReplay {
  private static final Limit TRANSISTORS = new Limit("Notebook", 5000, "transistors in a replay");

  /** The frames of a placer or a router, and the cells and nets that they number. */
  public record Run<T>(PlacementFrame.Netlist netlist, List<T> frames) {}

  /** The compaction of the cell with a name. */
  public record Cell(String name, Compaction compaction) {}

  private LayoutReplay() {}

  /** The start of annealing, and the placement after each temperature. */
  public static Run<PlacementFrame> placement(Design design) {
    Run<PlacementFrame> run = run(design, PlacementFrame.class, "placer");
    int start = 0;
    for (int i = 0; i < run.frames.size(); i++) {
      start = run.frames.get(i).isStart() ? i : start;
    }
    return new Run<>(run.netlist, run.frames.subList(start, run.frames.size()));
  }

  /** The wires after each round of the router. */
  public static Run<RoutingFrame> routing(Design design) {
    return run(design, RoutingFrame.class, "router");
  }

  /** The compaction of drawn sticks, or of a leaf cell: the one named, or else the widest. */
  public static Cell compaction(Design design, @Nullable String name) {
    Recorder recorder = recorder(design, Compaction.class);
    if (design.spec() instanceof Spec.OfSticks && name == null) {
      Compactor.Result result =
          CompactedCell.of(design.sticks().get(0), design.technology(), recorder).spacing();
      return new Cell(design.title(), ending(recorder, result).orElseThrow());
    }
    List<LeafCell> cells = design.layout().cells().stream().map(Layout.CellUse::cell).toList();
    InputException none =
        new InputException(
            "%s has no leaf cell that was compacted from sticks. Try %%%%sticks, or the channels style."
                .formatted(design.title()));
    if (cells.isEmpty()) {
      throw none;
    }
    if (name != null) {
      Spelling.require(
          design.title() + " has no cell", name, cells.stream().map(LeafCell::name).toList());
    }
    LeafCell cell =
        cells.stream()
            .filter(each -> name == null || each.name().equals(name))
            .max(Comparator.comparingInt(LeafCell::sites))
            .orElseThrow();
    design.watchedBy(recorder).layOutAgain();
    return new Cell(cell.name(), ending(recorder, cell.spacing()).orElseThrow(() -> none));
  }

  /** The run that led to a result. A cell may have lost boxes that only held room for vias. */
  private static Optional<Compaction> ending(Recorder recorder, Compactor.Result result) {
    return recorder.frames(Compaction.class).stream()
        .filter(
            run ->
                run.result().columnsNm().equals(result.columnsNm())
                    && run.result().rowsNm().equals(result.rowsNm())
                    && run.result().boxes().containsAll(result.boxes()))
        .min(Comparator.comparingInt(run -> run.steps().size()));
  }

  private static <T> Run<T> run(Design design, Class<T> kind, String how) {
    Recorder recorder = recorder(design, kind, PlacementFrame.Netlist.class);
    design.watchedBy(recorder).layOutAgain();
    List<PlacementFrame.Netlist> netlists = recorder.frames(PlacementFrame.Netlist.class);
    if (kind == RoutingFrame.class && recorder.frames(kind).isEmpty() && !netlists.isEmpty()) {
      throw new InputException(
          design.title()
              + " has so many cells that it is routed region by region, not in rounds. Replay a"
              + " smaller design.");
    }
    if (recorder.frames(kind).isEmpty() || netlists.isEmpty()) {
      throw new InputException(
          "%s is in the %s style on %s, whose %s cannot be replayed. That of --style rows --tech scn3me can."
              .formatted(design.title(), design.style(), design.technology().name(), how));
    }
    return new Run<>(netlists.get(netlists.size() - 1), recorder.frames(kind));
  }

  private static Recorder recorder(Design design, Class<?>... kinds) {
    if (design.dieStyle().isPresent()) {
      throw design.dieStyle().get().refusal("its layout cannot be replayed");
    }
    requireSmall(design);
    // Earlier trials, for a goal or for hold times, are not part of a replay.
    design.layout();
    return new Recorder(design.monitor(), Integer.MAX_VALUE, kinds);
  }

  static void requireSmall(Design design) {
    TRANSISTORS.check(design.circuit().transistors().size(), null);
  }
}
