package dev.maskbook.flow.style;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.flow.Floorplanning;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.PlacementOptions;
import dev.maskbook.library.Library;
import dev.maskbook.logic.Logic;
import dev.maskbook.masks.MaskCheck;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.sticks.Sticks;
import dev.maskbook.technology.Technology;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How a design comes by its transistors and their layout: one type for each style. */
public interface LayoutStyle {
  /** All that a layout depends on besides the circuit and the spec. */
  record Options(
      String style,
      Technology technology,
      Library library,
      Optional<String> top,
      Floorplanning floorplanning,
      PlacementOptions placement,
      long seed) {}

  /** What summaries call the style. */
  String name();

  /** The circuit before sizing, with the widths that the user set. */
  Circuit circuit(Monitor monitor);

  /** Whether a transistor's area goes by the number of its fingers, and not by its width. */
  default boolean countsFingers() {
    return false;
  }

  /** A circuit that sizing changed, as it will be drawn. */
  default Circuit drawable(Circuit sized, Monitor monitor) {
    return sized;
  }

  Layout layOut(Circuit circuit, Options options, Monitor monitor);

  /** Checks a layout against its circuit and, if the spec is logic, against that. */
  default MaskCheck.Result check(
      Layout layout, Circuit circuit, @Nullable Logic logic, Monitor monitor) {
    return MaskCheck.against(layout.masks(), circuit, logic, monitor);
  }

  /** The sticks that are not those of a leaf cell. */
  default List<Sticks> sticks(Circuit circuit, Monitor monitor) {
    return List.of();
  }

  default List<Diagnostic> warnings(Monitor monitor) {
    return List.of();
  }
}
