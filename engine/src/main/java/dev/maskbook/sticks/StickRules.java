package dev.maskbook.sticks;

import dev.maskbook.technology.Derived;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Material;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Rule;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A process as sticks see it. Sticks know taps as a kind of active, and contacts that lead straight
 * to metal. Where a process has more masks than that, they are compacted under rules that leave
 * room for those, and {@link MaskCompletion} draws them afterwards.
 */
public final class StickRules {
  private static final String ID = "sticks";

  private final Technology real;

  /** The local interconnect and its via, which become part of each contact. */
  private final List<Layer> stacked;

  private final Map<Material, Material> seen = new HashMap<>();
  private final List<Rule> rules = new ArrayList<>();

  private StickRules(Technology real) {
    this.real = real;
    stacked = stacked(real);
  }

  /** The technology itself, if its taps are on the active mask. */
  public static Technology of(Technology technology) {
    return differs(technology) ? new StickRules(technology).plain() : technology;
  }

  static boolean differs(Technology technology) {
    return !technology.tapLayer().is(Role.ACTIVE);
  }

  static List<Layer> stacked(Technology technology) {
    return technology.cellMetal().is(Role.LOCAL_INTERCONNECT)
        ? List.of(technology.cellMetal(), technology.pinVia())
        : List.of();
  }

  private Technology plain() {
    Derived tap = new Derived(real.tapLayer().key(), Role.TAP, List.of());
    seen.put(real.tapLayer(), tap);
    List<Layer> layers =
        real.layers().stream()
            .filter(layer -> !layer.is(Role.TAP) && !layer.is(Role.PIN) && !stacked.contains(layer))
            .map(this::layer)
            .toList();
    List<Derived> derived = new ArrayList<>(real.derived());
    derived.add(tap);
    real.rules().forEach(rule -> carried(rule).ifPresent(rules::add));
    leaveRoomForTaps(tap);
    leaveRoomAtPolyContacts();
    if (!stacked.isEmpty()) {
      leaveRoomForStacks(real.layer(Role.ACTIVE_CONTACT));
      leaveRoomForStacks(real.layer(Role.POLY_CONTACT));
    }
    return new Technology(
        real.name(),
        real.lambdaNm(),
        real.unit(),
        real.gridNm(),
        real.railNm(),
        real.supply(),
        layers,
        derived,
        real.ignoredLayers(),
        rules,
        real.devices(),
        real.conventions(),
        null);
  }

  /** A layer, one level lower if the local interconnect is left out. */
  private Layer layer(Layer layer) {
    if (seen.get(layer) instanceof Layer known) {
      return known;
    }
    boolean isLowered = !stacked.isEmpty() && (layer.isMetal() || layer.is(Role.VIA));
    Layer result =
        new Layer(
            layer.key(),
            layer.role(),
            layer.order(),
            layer.level() - (isLowered ? 1 : 0),
            layer.names(),
            layer.tracks(),
            layer.colour(),
            layer.joins().stream()
                .map(joined -> layer(stacked.contains(joined) ? real.crossMetal() : joined))
                .toList());
    seen.put(layer, result);
    return result;
  }

  private Material material(Material material) {
    return material instanceof Layer layer && !layer.is(Role.TAP)
        ? layer(layer)
        : seen.getOrDefault(material, material);
  }

  /** The rule on our layers, if it is of a kind that the compactor reads. */
  private Optional<Rule> carried(Rule rule) {
    Rule same = null;
    if (rule instanceof Rule.Width it) {
      same = new Rule.Width(it.id(), material(it.material()), it.minNm());
    } else if (rule instanceof Rule.Spacing it && it.minNm() > 0) {
      same = spacing(it.from(), it.to(), it.minNm(), it.abuts());
    } else if (rule instanceof Rule.WideSpacing it) {
      same = new Rule.WideSpacing(it.id(), layer(it.layer()), it.widerThanNm(), it.minNm());
    } else if (rule instanceof Rule.Enclosure it) {
      same = enclosure(it.outer(), it.inner(), it.minNm());
    } else if (rule instanceof Rule.EndEnclosure it) {
      same = enclosure(it.outer(), it.inner(), it.minNm());
    } else if (rule instanceof Rule.Area it) {
      same = new Rule.Area(it.id(), material(it.material()), it.minNm2());
    } else if (rule instanceof Rule.CutSize it) {
      same = new Rule.CutSize(it.id(), layer(it.cut()), it.sideNm());
    } else if (rule instanceof Rule.Flat it) {
      same = new Rule.Flat(it.id(), layer(it.cut()), layer(it.ground()), it.minNm());
    } else if (rule instanceof Rule.Overhang || rule instanceof Rule.ChannelWidth) {
      same = rule;
    }
    return Optional.ofNullable(same);
  }

  private Rule spacing(Material from, Material to, int minNm, @Nullable Material abuts) {
    return new Rule.Spacing(
        ID, material(from), material(to), minNm, abuts, new Rule.Exemption(null, null));
  }

  private Rule enclosure(Material outer, Material inner, int minNm) {
    return new Rule.Enclosure(
        ID, material(outer), material(inner), minNm, false, new Rule.Exemption(null, null));
  }

  /** Taps never butt diffusion, and every pad on active would do for a tap. */
  private void leaveRoomForTaps(Derived tap) {
    Layer active = real.layer(Role.ACTIVE);
    int select =
        Math.max(
            real.enclosure(Role.SELECT, Role.ACTIVE), real.spacing(Role.N_DIFFUSION, Role.PSELECT));
    int apart = Math.max(real.spacing(active), 2 * select);
    rules.add(enclosure(real.material(Role.SELECT), active, select));
    rules.add(enclosure(active, real.layer(Role.ACTIVE_CONTACT), real.tapEnclosureNm()));
    rules.add(spacing(tap, real.material(Role.N_DIFFUSION), apart, null));
    rules.add(spacing(tap, real.material(Role.P_DIFFUSION), apart, null));
    rules.add(spacing(real.layer(Role.NSELECT), real.layer(Role.PSELECT), 0, null));
  }

  /** The markers over two contacts on poly keep apart, and a select can pass one by. */
  private void leaveRoomAtPolyContacts() {
    Layer cut = real.layer(Role.POLY_CONTACT);
    Layer poly = real.layer(Role.POLY);
    Material pad = real.material(Role.POLY_PAD);
    int around = (real.padSize(cut, poly) - real.cutSize(cut)) / 2;
    int toActive =
        Math.max(
            Math.max(real.spacing(cut, Role.ACTIVE), real.spacing(cut, Role.P_DIFFUSION)),
            real.spacing(cut, Role.PSELECT) + real.spacing(Role.N_DIFFUSION, Role.PSELECT));
    rules.add(spacing(pad, real.layer(Role.ACTIVE), toActive - around, null));
    real.overPolyContacts()
        .ifPresent(
            marker -> {
              int apart = 2 * real.enclosure(marker, cut) + real.spacing(marker);
              rules.add(spacing(cut, cut, apart, null));
              rules.add(spacing(pad, poly, apart - 2 * around, poly));
            });
  }

  private void leaveRoomForStacks(Layer cut) {
    Layer local = real.cellMetal();
    Layer via = real.pinVia();
    int pads = real.padSize(cut, local) + real.spacing(local);
    int apart = Math.max(pads, real.cutPitch(via)) - real.cutSize(cut);
    rules.add(spacing(cut, cut, apart, null));
    rules.add(spacing(cut, real.layer(Role.ACTIVE_CONTACT), apart, null));
    int metal = real.padSize(via, real.crossMetal()) - real.cutSize(cut);
    rules.add(enclosure(real.crossMetal(), cut, real.half(metal)));
  }
}
