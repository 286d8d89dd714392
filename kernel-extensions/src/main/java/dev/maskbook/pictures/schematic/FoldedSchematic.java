package dev.maskbook.pictures.schematic;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Level;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.InstancePath;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Spelling;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A schematic whose modules are folded into boxes.
 *
 * @param sheets the markup of the modules' own sheets, by path, as many as are quick to draw
 */
public record FoldedSchematic(Svg.Picture picture, Map<String, String> sheets) {
  /** In place of a list of modules to unfold. */
  public static final String ALL = "all";

  /** The symbols on the further sheets, all together. */
  private static final int MOST_AHEAD = 800;

  /**
   * Draws a design, or one module of it. A small one is not folded, unless some modules are named.
   *
   * @param unfold the modules to draw in place, with those around them
   */
  public static FoldedSchematic of(
      Design design, Level level, @Nullable String module, List<String> unfold, Monitor monitor) {
    Schematic.Content content = Schematic.content(design, level);
    Modules modules =
        new Modules(
            content.parts(),
            content.names(),
            kinds(design),
            level == Level.GATES ? "gate" : "stage");
    InstancePath top = module == null ? InstancePath.TOP : find(modules, module, design);
    List<InstancePath> named =
        unfold.stream()
            .filter(path -> !path.equals(ALL))
            .map(path -> find(modules, path, design))
            .toList();
    boolean isFlat =
        unfold.contains(ALL)
            || (unfold.isEmpty() && modules.within(top).size() <= Schematic.FEW_SYMBOLS);
    Predicate<InstancePath> unfolded =
        path -> isFlat || named.stream().anyMatch(inner -> inner.startsWith(path));
    String title = module == null ? content.title() : title(design, modules, top);
    List<SchematicPart> first = modules.sheet(top, unfolded);
    boolean hasBuses = modules.within(top).size() > Schematic.FEW_SYMBOLS;
    Svg.Picture picture =
        draw(title, hasBuses ? Buses.joined(first) : first, content, modules, top, monitor);
    Map<String, String> sheets = new TreeMap<>();
    int room = MOST_AHEAD;
    for (InstancePath path : modules.paths()) {
      if (path.startsWith(top) && !path.equals(top) && !unfolded.test(path) && room > 0) {
        List<SchematicPart> parts = Buses.joined(modules.sheet(path, inner -> false));
        if (parts.size() <= Math.min(room, MOST_AHEAD / 4)) {
          room -= parts.size();
          sheets.put(
              path.name(),
              draw(title(design, modules, path), parts, content, modules, path, monitor).markup());
        }
      }
    }
    return new FoldedSchematic(picture, sheets);
  }

  /** Whether the picture has a module to unfold. */
  public boolean isFolded() {
    return picture.markup().contains(" data-module=\"");
  }

  private static Svg.Picture draw(
      String title,
      List<SchematicPart> parts,
      Schematic.Content content,
      Modules modules,
      InstancePath module,
      Monitor monitor) {
    Schematic.requireReadable(parts);
    return Sheet.of(title, parts, content.names(), modules.names(module), Set.of(), monitor);
  }

  private static String title(Design design, Modules modules, InstancePath module) {
    return design.title() + "/" + module.name() + ": " + modules.describe(module);
  }

  private static InstancePath find(Modules modules, String path, Design design) {
    if (modules.paths().isEmpty()) {
      throw new InputException(design.title() + " has no modules at this level.");
    }
    Spelling.require(
        design.title() + " has no module",
        path,
        modules.paths().stream().map(InstancePath::name).toList());
    return InstancePath.of(path);
  }

  private static Map<InstancePath, Modules.Kind> kinds(Design design) {
    Map<InstancePath, Modules.Kind> kinds = new HashMap<>();
    if (design.has(Level.GATES)) {
      Gates gates = design.gates();
      for (Gates.Instance instance : gates.instances()) {
        Map<String, String> pins = new HashMap<>();
        for (int i = 0; i < instance.nets().size(); i++) {
          int net = instance.nets().get(i);
          if (net >= 0) {
            pins.putIfAbsent(gates.nets().get(net).text(), instance.ports().get(i).name().text());
          }
        }
        kinds.put(instance.path(), new Modules.Kind(instance.module(), pins));
      }
    }
    return kinds;
  }
}
