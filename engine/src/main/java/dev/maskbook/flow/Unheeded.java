package dev.maskbook.flow;

import dev.maskbook.layout.Requests;
import dev.maskbook.layout.Style;
import dev.maskbook.processor.Resources;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import java.util.ArrayList;
import java.util.List;

/** Warns of what was asked for and has no effect on a design. */
final class Unheeded {
  private Unheeded() {}

  static List<Diagnostic> of(Spine spine, Monitor monitor) {
    List<String> notes = new ArrayList<>();
    Style style = spine.style.get(monitor);
    if (style == Style.TREE || style == Style.DATAPATH) {
      Requests requests = spine.requests(monitor);
      String instead = ", so it ignores those that are given. Rows and channels follow them.";
      if (!requests.edges().isEmpty()) {
        notes.add("The " + style.key() + " style chooses the edges of ports itself" + instead);
      }
      if (!requests.orders().isEmpty()) {
        notes.add("The " + style.key() + " style chooses the orders of gates itself" + instead);
      }
    }
    Settings settings = spine.settings;
    if (Isa.of(spine.entrance).isEmpty()
        && (settings.memory().isPresent() || !settings.resources().equals(Resources.DEFAULT))) {
      notes.add(
          spine.name
              + " is not an instruction set, so --memory, --buses, --units, --asap and"
              + " --unit-library have no effect.");
    }
    boolean isStateTable =
        spine.entrance instanceof Entrance.AtLogic logic
            && logic.read() instanceof Tabulation.KissFile;
    if (!isStateTable && !settings.encoding().equals(Settings.DEFAULT.encoding())) {
      notes.add(spine.name + " is not a KISS2 state table, so --encoding has no effect.");
    }
    return notes.stream().map(note -> new Diagnostic(note, null)).toList();
  }
}
