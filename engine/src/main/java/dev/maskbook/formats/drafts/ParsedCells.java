package dev.maskbook.formats.drafts;

import static java.util.Objects.requireNonNull;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Region;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.Masks;
import dev.maskbook.source.Spelling;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The cells of a CIF or GDSII file while it is read, which may call each other in any order. */
public final class ParsedCells {
  /** What KLayout calls a layer in CIF that it knows by its GDSII number and data type. */
  private static final Pattern NUMBERED = Pattern.compile("L(\\d{1,5})(?:D(\\d{1,5}))?(?:_.*)?");

  private static final int MOST_NAMED = 8;
  private static final int LONGEST_LAYER_NAME = 40;

  private final Technology technology;

  /** Holds the cuts on a layer that both contacts share, until it is known what lies under them. */
  private final Layer eitherContact;

  private final Budget budget = new Budget();
  private final Map<String, Layer> masks = new HashMap<>();
  private final Map<String, ParsedCell> drafts = new LinkedHashMap<>();

  public ParsedCells(Technology technology) {
    this.technology = technology;
    Layer contact = technology.layer(Role.ACTIVE_CONTACT);
    eitherContact =
        new Layer("contact", Role.OTHER, -1, 0, contact.names(), contact.tracks(), null, List.of());
    for (Layer layer : technology.layers()) {
      Layer.Names names = layer.names();
      Stream.of(names.cif(), names.gds(), List.of(names.label()))
          .flatMap(List::stream)
          .map(Object::toString)
          .distinct()
          .forEach(name -> masks.merge(name, layer, (one, other) -> eitherContact));
    }
  }

  /** The layer with a CIF name. */
  public ParsedCell.FileLayer layer(String name) {
    Matcher numbered = NUMBERED.matcher(name);
    if (!numbered.matches()) {
      return layer(name, List.of(name));
    }
    String datatype = Objects.requireNonNullElse(numbered.group(2), "0");
    return layer(name, List.of(name, numbered.group(1) + "/" + datatype, numbered.group(1)));
  }

  /** The layer with a GDSII number and datatype. */
  public ParsedCell.FileLayer layer(int number, int datatype) {
    List<String> keys = List.of(number + "/" + datatype, String.valueOf(number));
    return layer(keys.get(datatype == 0 ? 1 : 0), keys);
  }

  /** The first of the keys that the technology knows says what the layer is. */
  private ParsedCell.FileLayer layer(String name, List<String> keys) {
    Optional<String> known =
        keys.stream()
            .filter(key -> masks.containsKey(key) || technology.ignoredLayers().contains(key))
            .findFirst();
    Layer mask = known.map(masks::get).orElse(null);
    return new ParsedCell.FileLayer(
        name.substring(0, Math.min(name.length(), LONGEST_LAYER_NAME)),
        mask,
        mask == null && known.isPresent());
  }

  /** Begins a cell under the key that calls know it by. */
  public ParsedCell define(String key, String name, SourceLocation location) {
    ParsedCell draft = new ParsedCell(name, location, budget, technology);
    if (drafts.putIfAbsent(key, draft) != null) {
      throw location.error("Cell " + key + " is defined twice.");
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
  public Masks finish(@Nullable String topName, @Nullable String topKey, SourceLocation end) {
    drafts.values().forEach(draft -> sortOwnContacts(draft.cell));
    Linker linker = new Linker(drafts, budget);
    drafts.forEach((key, draft) -> linker.cell(key, draft.definition));
    String key = topName != null ? named(topName, end) : topKey != null ? topKey : top(linker, end);
    MaskCell top = linker.cell(key, end);
    SourceLocation definition = draft(key).definition;
    if (!linker.draws(top)) {
      throw definition.error("The cell " + top + " is empty.");
    }
    Masks masks = new Masks(technology, top);
    Budget.checkWhole(masks, definition);
    return withContactsSorted(masks);
  }

  /** Keeps in its cell each cut that lies on the cell's own poly, diffusion or tap. */
  private void sortOwnContacts(MaskCell.Builder cell) {
    List<Box> cuts = cell.take(eitherContact);
    if (cuts.isEmpty()) {
      return;
    }
    Masks own = new Masks(technology, cell.build());
    Region poly = own.region(Role.POLY);
    Region silicon =
        technology.material(Role.TAP) instanceof Layer taps
            ? own.region(Role.ACTIVE).or(own.region(taps))
            : own.region(Role.ACTIVE);
    Region.of(cuts)
        .forEachBox(
            cut ->
                cell.add(
                    poly.overlaps(cut)
                        ? technology.layer(Role.POLY_CONTACT)
                        : silicon.covers(cut)
                            ? technology.layer(Role.ACTIVE_CONTACT)
                            : eitherContact,
                    cut));
  }

  /** What lies under any other cut may be in any cell, so those contacts go into the top one. */
  private Masks withContactsSorted(Masks read) {
    Region cuts = read.region(eitherContact);
    if (cuts.isEmpty()) {
      return read;
    }
    MaskCell.Builder top = new MaskCell.Builder(read.top().name());
    top.addContentsOf(read.top());
    read.top().labels().forEach(top::add);
    Region poly = read.region(Role.POLY);
    cuts.forEachBox(
        cut ->
            top.add(
                technology.layer(poly.overlaps(cut) ? Role.POLY_CONTACT : Role.ACTIVE_CONTACT),
                cut));
    return new Masks(technology, top.build());
  }

  private String named(String name, SourceLocation end) {
    List<String> keys =
        drafts.keySet().stream().filter(key -> draft(key).name().equals(name)).toList();
    if (keys.isEmpty()) {
      List<String> names = drafts.values().stream().map(ParsedCell::name).toList();
      throw end.error("No cell is called '" + name + "'." + Spelling.hint(name, names));
    }
    if (keys.size() > 1) {
      throw draft(keys.get(1)).definition.error("Two cells are called '" + name + "'.");
    }
    return keys.get(0);
  }

  private String top(Linker linker, SourceLocation end) {
    Set<String> uncalled = new LinkedHashSet<>(drafts.keySet());
    drafts.values().forEach(draft -> draft.calls.forEach(call -> uncalled.remove(call.key())));
    List<String> tops =
        uncalled.stream().filter(key -> linker.draws(linker.cell(key, end))).toList();
    if (tops.isEmpty()) {
      throw end.error("The file draws nothing.");
    }
    if (tops.size() > 1) {
      List<String> names = tops.stream().limit(MOST_NAMED).map(key -> draft(key).name()).toList();
      String listed = String.join(", ", names) + (tops.size() > MOST_NAMED ? " and more" : "");
      String message = "There are %s top cells: %s. Choose one with --top.";
      throw draft(tops.get(1)).definition.error(message.formatted(tops.size(), listed));
    }
    return tops.get(0);
  }

  private ParsedCell draft(String key) {
    return requireNonNull(drafts.get(key));
  }
}
