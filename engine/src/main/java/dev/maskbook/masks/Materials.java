package dev.maskbook.masks;

import dev.maskbook.geometry.Pieces;
import dev.maskbook.geometry.Region;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Derived;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Material;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Rule;
import dev.maskbook.technology.Technology;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The region of every material in some masks, each derived when it is first needed. */
final class Materials {
  private final Masks masks;
  private final Monitor monitor;
  private final Map<Material, Region> derived = new ConcurrentHashMap<>();
  private final Map<Material, Pieces> pieces = new ConcurrentHashMap<>();
  private final Region diffusion;
  private final Pieces diffusionPieces;

  Materials(Masks masks, Monitor monitor) {
    this.masks = masks;
    this.monitor = monitor;
    technology().layers().parallelStream()
        .forEach(
            layer -> {
              monitor.checkpoint();
              masks.region(layer);
            });
    diffusion = of(Role.BARE_ACTIVE).minus(of(Role.TAP));
    diffusionPieces = new Pieces(diffusion);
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
    if (material instanceof Layer layer) {
      return masks.region(layer);
    }
    // Deriving one asks for others, which computeIfAbsent does not allow.
    Region region = derived.get(material);
    if (region == null) {
      region = derive((Derived) material);
      derived.put(material, region);
    }
    return region;
  }

  /** What conducts on a layer. Of the active, that is neither the channels nor the taps. */
  Region conducting(Layer layer) {
    return layer.is(Role.ACTIVE) ? diffusion : of(layer);
  }

  /** The connected pieces of that. */
  Pieces pieces(Layer layer) {
    return layer.is(Role.ACTIVE) ? diffusionPieces : whole(layer);
  }

  /** The connected pieces of all of a material. */
  Pieces whole(Material material) {
    return pieces.computeIfAbsent(material, key -> new Pieces(of(material)));
  }

  /** As much of a material as is subject to a rule. */
  Region subject(Material material, Rule.Exemption exemption) {
    Material except = exemption.except();
    return except == null ? of(material) : of(material).minus(of(except));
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
