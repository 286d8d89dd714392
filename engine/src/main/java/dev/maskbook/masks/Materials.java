package dev.maskbook.masks;

import dev.maskbook.geometry.Pieces;
import dev.maskbook.geometry.Region;
import dev.maskbook.run.Lazy;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Derived;
import dev.maskbook.technology.DeviceType;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Material;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Rule;
import dev.maskbook.technology.Technology;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** What follows from some masks. Each part is made when it is first needed, and only once. */
final class Materials {
  /** What all who look at the same masks share. */
  static final class Store {
    private final Map<Material, Lazy<Region>> regions = new ConcurrentHashMap<>();
    private final Map<Material, Lazy<Pieces>> pieces = new ConcurrentHashMap<>();
    private final Map<Layer, Lazy<Pieces>> conductors = new ConcurrentHashMap<>();
    private final Map<Layer, Lazy<List<Join>>> joins = new ConcurrentHashMap<>();
    private final Map<Masks, Lazy<Extraction.Result>> extraction = new ConcurrentHashMap<>();
  }

  /** A box of a cut, with the numbers of the conductors' pieces below and above it, or -1. */
  record Join(long areaNm2, int below, int above) {}

  private final Masks masks;
  private final Monitor monitor;
  private final Store store;

  Materials(Masks masks, Monitor monitor) {
    this.masks = masks;
    this.monitor = monitor;
    store = masks.store();
    technology().layers().parallelStream()
        .forEach(
            layer -> {
              monitor.checkpoint();
              if (layer.conducts()) {
                pieces(layer);
              } else {
                masks.region(layer);
              }
            });
    technology().cuts().parallelStream().forEach(this::joins);
  }

  /** Shares a store, for another monitor. */
  private Materials(Masks masks, Store store, Monitor monitor) {
    this.masks = masks;
    this.store = store;
    this.monitor = monitor;
  }

  Masks masks() {
    return masks;
  }

  Technology technology() {
    return masks.technology();
  }

  Region of(Role role) {
    return of(technology().material(role));
  }

  Region of(Material material) {
    return material instanceof Layer layer
        ? masks.region(layer)
        : once(store.regions, material, own -> own.derive((Derived) material));
  }

  /**
   * What conducts on a layer: of the active neither channels nor taps, and of poly no resistors.
   */
  Region conducting(Layer layer) {
    return pieces(layer).region();
  }

  /** The connected pieces of that. */
  Pieces pieces(Layer layer) {
    return once(store.conductors, layer, own -> own.conductor(layer));
  }

  /** The connected pieces of all of a material. */
  Pieces whole(Material material) {
    return once(store.pieces, material, own -> new Pieces(own.of(material)));
  }

  List<Join> joins(Layer cut) {
    return once(
        store.joins,
        cut,
        own -> {
          Pieces below = own.pieces(cut.below());
          Pieces above = own.pieces(cut.above());
          return own.of(cut).boxes().stream()
              .map(box -> new Join(box.area(), below.at(box), above.at(box)))
              .toList();
        });
  }

  Extraction.Result extraction() {
    return once(store.extraction, masks, own -> Extraction.of(own, own.monitor));
  }

  /** As much of a material as is subject to a rule. */
  Region subject(Material material, Rule.Exemption exemption) {
    Material except = exemption.except();
    return except == null ? of(material) : of(material).minus(of(except));
  }

  /** Where the devices of a marked type may be. */
  Region under(DeviceType type) {
    Material marker = type.marker();
    return marker == null ? Region.EMPTY : of(marker);
  }

  /** Lets go of what only the design rules need. */
  void forgetRules() {
    store.pieces.clear();
    store.regions.keySet().removeIf(Role.OTHER::selects);
  }

  /** Whoever comes first does the work, under their own monitor. */
  private <K, V> V once(Map<K, Lazy<V>> known, K key, Function<Materials, V> making) {
    Masks of = masks;
    Store in = store;
    return known
        .computeIfAbsent(
            key, fresh -> new Lazy<>(watching -> making.apply(new Materials(of, in, watching))))
        .get(monitor);
  }

  private Pieces conductor(Layer layer) {
    if (layer.is(Role.ACTIVE)) {
      return new Pieces(of(Role.BARE_ACTIVE).minus(of(Role.TAP)));
    }
    Region resistors =
        technology().devices().stream()
            .filter(type -> layer.is(Role.POLY) && type.kind() == DeviceType.Kind.RESISTOR)
            .map(this::under)
            .reduce(Region.EMPTY, Region::or);
    return resistors.isEmpty() ? whole(layer) : new Pieces(of(layer).minus(resistors));
  }

  private Region derive(Derived material) {
    Material first = technology().material(material.steps().get(0).operand());
    Region region = of(first);
    for (Derived.Step step : material.steps().subList(1, material.steps().size())) {
      monitor.checkpoint();
      region =
          switch (step.operator()) {
            case AND -> region.and(of(operand(step)));
            case OR -> region.or(of(operand(step)));
            case MINUS -> region.minus(of(operand(step)));
            case GROW -> region.grow(step.lengthNm());
            case SHRINK -> region.shrink(step.lengthNm());
            case PAD -> region.grow(technology().enclosure(operand(step), first));
          };
    }
    return region;
  }

  private Material operand(Derived.Step step) {
    return technology().material(step.operand());
  }
}
