package dev.maskbook.layout.routing;

import dev.maskbook.sticks.LeafCells;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The spacing of a routing grid, and how each metal lies on it. The lowest metals use every line.
 * One whose pitch is coarser uses only some, and keeps different nets some lines apart along them.
 */
public record Pitches(Technology technology, int columnNm, int trackNm) {
  /** The highest level whose pitch the grid follows. */
  private static final int FINE = 2;

  /**
   * How wires lie on one metal.
   *
   * @param stride its tracks lie on every so many lines
   * @param clearance the free nodes that two nets on one of its tracks need between them
   * @param padNm the side of its largest via pad
   */
  public record Level(Layer metal, boolean vertical, int stride, int clearance, int padNm) {
    /** A coarse metal cannot jog, and is drawn as wide as its pads, or it would leave notches. */
    boolean isCoarse() {
      return stride > 1 || clearance > 0;
    }
  }

  /** Whether there are metals for both directions above the rails. */
  public static boolean suit(Technology technology) {
    return technology.metals().stream()
            .skip(railLevel(technology) + 1L)
            .map(metal -> metal.tracks().vertical())
            .distinct()
            .count()
        == 2;
  }

  /**
   * The finest grid on which vias fit side by side, with columns no closer than contacted gates.
   */
  public static Pitches of(Technology technology) {
    int rail = railLevel(technology);
    int both = 0;
    for (Layer cut : technology.cuts()) {
      if (cut.level() <= FINE
          || cut.below().tracks().vertical() == cut.above().tracks().vertical()) {
        both = Math.max(both, technology.cutPitch(cut));
      }
    }
    int column = LeafCells.contactedGateNm(technology);
    int track = 0;
    for (Layer metal : technology.metals().stream().limit(FINE + 1L).toList()) {
      both = Math.max(both, metal.level() <= rail + 1 ? viaPitch(technology, metal) : 0);
      int pitch = Math.max(metal.tracks().pitchNm(), viaPitch(technology, metal));
      column = Math.max(column, metal.tracks().vertical() ? pitch : 0);
      track = Math.max(track, metal.tracks().vertical() ? 0 : pitch);
    }
    track = Math.max(track, both);
    // Rails on neighbouring tracks become one, unless the two would be wide metal.
    int widest = technology.widestPlainNm(technology.metal(rail));
    if (technology.railNm() <= widest && technology.railNm() + track > widest) {
      track =
          Math.max(
              track,
              2 * technology.half(technology.railNm())
                  + technology.spacing(technology.metal(rail)));
    }
    return new Pitches(technology, 2 * technology.half(Math.max(column, both)), track);
  }

  /** The level of the metal that carries the supplies: the lowest that is no local interconnect. */
  public int railLevel() {
    return railLevel(technology);
  }

  /** The width of a rail on that metal. */
  public int railNm() {
    return Math.max(
        2 * technology.half(technology.railNm()),
        railLevel() == 0 ? 0 : pad(technology, technology.metal(railLevel())));
  }

  public List<Level> levels() {
    List<Level> levels = new ArrayList<>();
    for (Layer metal : technology.metals()) {
      boolean vertical = metal.tracks().vertical();
      int along = viaPitch(technology, metal);
      int across =
          vias(technology, metal)
              .mapToInt(technology::cutPitch)
              .reduce(Math.max(along, metal.tracks().pitchNm()), Math::max);
      levels.add(
          new Level(
              metal,
              vertical,
              1 + (across - 1) / (vertical ? columnNm : trackNm),
              (along - 1) / (vertical ? trackNm : columnNm),
              pad(technology, metal)));
    }
    return levels;
  }

  /** The tracks of one direction above the rails, for each line of the grid. */
  public double tracksPerLine(boolean vertical) {
    return levels().stream()
        .skip(railLevel() + 1L)
        .filter(level -> level.vertical() == vertical)
        .mapToDouble(level -> 1.0 / level.stride())
        .sum();
  }

  private static int railLevel(Technology technology) {
    return technology.cellMetal().is(Role.LOCAL_INTERCONNECT) ? 1 : 0;
  }

  private static int viaPitch(Technology technology, Layer metal) {
    int pad = pad(technology, metal);
    return pad + technology.spacingBeside(metal, pad);
  }

  private static int pad(Technology technology, Layer metal) {
    return 2
        * technology.half(
            vias(technology, metal)
                .mapToInt(cut -> technology.padSize(cut, metal))
                .max()
                .orElseThrow());
  }

  private static Stream<Layer> vias(Technology technology, Layer metal) {
    return technology.cuts().stream()
        .filter(cut -> cut.is(Role.VIA) && cut.joins().contains(metal));
  }
}
