package dev.maskbook.masks;

import dev.maskbook.geometry.Region;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The wafer under a line after each step of a textbook n-well process with self-aligned gates and
 * flat layers. A technology file gives no thicknesses, so heights only keep the layers' order.
 */
public final class Fabrication {
  private static final int WAFER = -64;
  private static final int WELL = -44;
  private static final int TRENCH = -22;
  private static final int JUNCTION = -13;
  private static final int GATE_OXIDE = 3;
  private static final int POLY_TOP = 19;
  private static final int CUT = 17;
  private static final int METAL = 16;

  /** What the wafer is made of. */
  public enum Substance {
    SUBSTRATE,
    WELL,
    OXIDE,
    GATE_OXIDE,
    POLY,
    N_DIFFUSION,
    P_DIFFUSION,
    WELL_TAP,
    SUBSTRATE_TAP,
    HOLE,
    PLUG,
    METAL,
    PASSIVATION
  }

  /**
   * A substance over some stretches of the line, between two heights above the silicon's surface.
   *
   * @param layer the mask of a metal or a plug
   */
  public record Film(
      Substance substance, @Nullable Layer layer, Region stretches, int bottom, int top) {}

  /**
   * The wafer after a step. A later film replaces what it overlaps of the earlier ones.
   *
   * @param masks those that the step uses
   */
  public record Step(String title, String explanation, List<Layer> masks, List<Film> films) {}

  private final CrossSection line;
  private final Technology technology;
  private final List<Film> films = new ArrayList<>();
  private final List<Step> steps = new ArrayList<>();

  private Fabrication(CrossSection line) {
    this.line = line;
    technology = line.masks().technology();
  }

  /** The steps, up to the highest metal that the masks use anywhere. */
  public static List<Step> of(CrossSection line) {
    Fabrication wafer = new Fabrication(line);
    wafer.transistors();
    wafer.wires();
    return List.copyOf(wafer.steps);
  }

  private void transistors() {
    add(Substance.SUBSTRATE, line.whole(), WAFER, 0);
    step(
        "The wafer",
        "It begins as lightly doped p-type silicon, which is the body of the n-transistors.");
    Region well = line.of(Role.NWELL);
    add(Substance.WELL, well, WELL, 0);
    step(
        "The n-well",
        "Donors are implanted through the mask and driven deep. The well is the body of the"
            + " p-transistors.",
        technology.layer(Role.NWELL));
    Layer[] actives =
        Stream.of(technology.layer(Role.ACTIVE), technology.tapLayer())
            .distinct()
            .toArray(Layer[]::new);
    Region active = Stream.of(actives).map(line::of).reduce(Region.EMPTY, Region::or);
    add(Substance.OXIDE, line.whole().minus(active), TRENCH, GATE_OXIDE);
    step(
        "Isolation",
        "Thick oxide replaces the silicon wherever the mask does not protect it, and keeps the"
            + " transistors apart.",
        actives);
    List<Film> bare = List.copyOf(films);
    add(Substance.GATE_OXIDE, active, 0, GATE_OXIDE);
    step("Gate oxide", "A very thin oxide grows on the bare silicon. It needs no mask.");
    add(Substance.POLY, line.whole(), GATE_OXIDE, POLY_TOP);
    step("Poly is deposited", "Polysilicon covers the whole wafer.");
    Region poly = line.of(Role.POLY);
    films.retainAll(bare);
    add(Substance.GATE_OXIDE, active.and(poly), 0, GATE_OXIDE);
    add(Substance.POLY, poly, GATE_OXIDE, POLY_TOP);
    step(
        "Poly is etched",
        "Poly stays only under the mask. Over thin oxide it is a gate, and over thick oxide a"
            + " wire.",
        technology.layer(Role.POLY));
    Region n = active.minus(poly).and(line.of(Role.NSELECT));
    add(Substance.N_DIFFUSION, n.minus(well), JUNCTION, 0);
    add(Substance.WELL_TAP, n.and(well), JUNCTION, 0);
    step(
        "The n+ implant",
        "Donors make the sources and drains of n-transistors, and the well's taps. Poly shields the"
            + " channel, so each gate aligns itself.",
        technology.layer(Role.NSELECT));
    Region p = active.minus(poly).and(line.of(Role.PSELECT));
    add(Substance.P_DIFFUSION, p.and(well), JUNCTION, 0);
    add(Substance.SUBSTRATE_TAP, p.minus(well), JUNCTION, 0);
    step(
        "The p+ implant",
        "Acceptors make the sources and drains of p-transistors, and the substrate's taps.",
        technology.layer(Role.PSELECT));
  }

  private void wires() {
    int highest =
        technology.metals().stream()
            .filter(metal -> !line.masks().region(metal).isEmpty())
            .mapToInt(Layer::level)
            .max()
            .orElse(-1);
    Region poly = line.of(Role.POLY);
    // The top of the conductors so far, and what lies between those on the way down.
    int top = POLY_TOP;
    Region below = poly;
    int floor = 0;
    for (Layer metal : technology.metals().subList(0, highest + 1)) {
      Layer[] cuts =
          technology.cuts().stream().filter(cut -> cut.above().equals(metal)).toArray(Layer[]::new);
      Region holes = Stream.of(cuts).map(line::of).reduce(Region.EMPTY, Region::or);
      cover(Substance.OXIDE, below, floor, top);
      List<Film> unetched = List.copyOf(films);
      boolean first = metal.level() == 0;
      add(Substance.HOLE, holes.and(below), top, top + CUT);
      add(Substance.HOLE, holes.minus(below), floor, top + CUT);
      step(
          first ? "Contact holes" : "Holes for " + cuts[0].key(),
          "Oxide covers the wafer and is polished flat. The mask opens holes down to "
              + (first ? "diffusion and poly." : "the metal below."),
          cuts);
      films.retainAll(unetched);
      add(Substance.PLUG, cuts[0], holes.and(below), top, top + CUT);
      add(Substance.PLUG, cuts[0], holes.minus(below), floor, top + CUT);
      below = line.of(metal);
      floor = top + CUT;
      top = floor + METAL;
      add(Substance.METAL, metal, below, floor, top);
      step(
          "Wires of " + metal.key(),
          "Metal fills the holes and covers the wafer. It is etched away except under the mask.",
          metal);
    }
    Layer[] glass =
        technology.layers().stream().filter(layer -> layer.is(Role.GLASS)).toArray(Layer[]::new);
    cover(Substance.PASSIVATION, below, floor, top);
    add(
        Substance.HOLE,
        Stream.of(glass).map(line::of).reduce(Region.EMPTY, Region::or),
        top,
        top + CUT);
    step(
        "Passivation",
        "A last layer of glass seals the chip. It is opened only over bonding pads.",
        glass);
  }

  /** Fills the gaps between the uppermost conductors, and covers them. */
  private void cover(Substance substance, Region conductors, int floor, int top) {
    add(substance, line.whole().minus(conductors), floor, top);
    add(substance, line.whole(), top, top + CUT);
  }

  private void add(Substance substance, Region stretches, int bottom, int top) {
    add(substance, null, stretches, bottom, top);
  }

  private void add(
      Substance substance, @Nullable Layer layer, Region stretches, int bottom, int top) {
    if (!stretches.isEmpty()) {
      films.add(new Film(substance, layer, stretches, bottom, top));
    }
  }

  private void step(String title, String explanation, Layer... masks) {
    steps.add(new Step(title, explanation, List.of(masks), List.copyOf(films)));
  }
}
