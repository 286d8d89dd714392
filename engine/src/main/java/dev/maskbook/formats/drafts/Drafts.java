package dev.maskbook.formats.drafts;

import static java.util.Objects.requireNonNull;

import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.Masks;
import dev.maskbook.source.Spelling;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Technology;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The cells of a CIF or GDSII file while it is read, which may call each other in any order. */
public final class Drafts {
  /** What KLayout calls a layer in CIF that it knows by its GDSII number and data type. */
  private static final Pattern NUMBERED = Pattern.compile("L(\\d{1,5})(?:D\\d+)?(?:_.*)?");

  private static final int MOST_NAMED = 8;
  private static final int LONGEST_LAYER_NAME = 40;

  private final Technology technology;
  private final Budget budget = new Budget();
  private final Map<String, Layer> masks = new HashMap<>();
  private final Map<String, CellDraft> drafts = new LinkedHashMap<>();

  public Drafts(Technology technology) {
    this.technology = technology;
    technology
        .masks()
        .forEach(
            (layer, mask) -> {
              mask.cifNames().forEach(name -> masks.put(name, layer));
              masks.put(String.valueOf(mask.gdsNumber()), layer);
            });
  }

  /** The layer with a CIF name or a GDSII number. */
  public CellDraft.FileLayer layer(String name) {
    Matcher numbered = NUMBERED.matcher(name);
    String key = !masks.containsKey(name) && numbered.matches() ? numbered.group(1) : name;
    Layer mask = masks.get(key);
    Set<String> ignored = technology.ignoredLayers();
    return new CellDraft.FileLayer(
        name.substring(0, Math.min(name.length(), LONGEST_LAYER_NAME)),
        mask,
        mask == null && (ignored.contains(key) || ignored.contains(name)));
  }

  /** Begins a cell under the key that calls know it by. */
  public CellDraft define(String key, String name, Blame blame) {
    CellDraft draft = new CellDraft(name, blame, budget, technology);
    if (drafts.putIfAbsent(key, draft) != null) {
      throw blame.error("Cell " + key + " is defined twice.");
    }
    return draft;
  }

  public boolean has(String key) {
    return drafts.containsKey(key);
  }

  /** Drops a cell, if there is one, that is no part of the layout. */
  public void forget(String key) {
    drafts.remove(key);
  }

  /**
   * The masks under the cell of a name; with no name, under the cell of a key; with neither, under
   * the only cell that draws something and is not called.
   *
   * @param end the end of the file
   */
  public Masks finish(@Nullable String topName, @Nullable String topKey, Blame end) {
    Linker linker = new Linker(drafts, budget);
    drafts.forEach((key, draft) -> linker.cell(key, draft.definition));
    String key = topName != null ? named(topName, end) : topKey != null ? topKey : top(linker, end);
    MaskCell top = linker.cell(key, end);
    Blame definition = draft(key).definition;
    if (!linker.draws(top)) {
      throw definition.error("The cell " + top + " is empty.");
    }
    Masks masks = new Masks(technology, top);
    Budget.checkWhole(masks, definition);
    return masks;
  }

  private String named(String name, Blame end) {
    List<String> keys =
        drafts.keySet().stream().filter(key -> draft(key).name().equals(name)).toList();
    if (keys.isEmpty()) {
      throw end.error(
          "No cell is called '"
              + name
              + "'."
              + Spelling.hint(name, drafts.values().stream().map(CellDraft::name).toList()));
    }
    if (keys.size() > 1) {
      throw draft(keys.get(1)).definition.error("Two cells are called '" + name + "'.");
    }
    return keys.get(0);
  }

  private String top(Linker linker, Blame end) {
    Set<String> uncalled = new LinkedHashSet<>(drafts.keySet());
    drafts.values().forEach(draft -> draft.calls.forEach(call -> uncalled.remove(call.key())));
    List<String> tops =
        uncalled.stream().filter(key -> linker.draws(linker.cell(key, end))).toList();
    if (tops.isEmpty()) {
      throw end.error("The file draws nothing.");
    }
    if (tops.size() > 1) {
      throw draft(tops.get(1))
          .definition
          .error(
              tops.stream()
                  .limit(MOST_NAMED)
                  .map(key -> draft(key).name())
                  .collect(
                      Collectors.joining(
                          ", ",
                          "There are " + tops.size() + " top cells: ",
                          (tops.size() > MOST_NAMED ? " and more" : "")
                              + ". Choose one with --top.")));
    }
    return tops.get(0);
  }

  private CellDraft draft(String key) {
    return requireNonNull(drafts.get(key));
  }
}
