package dev.maskbook.technology;

import java.math.BigDecimal;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A design rule. The checker and the compactor both read these, so the two cannot disagree about a
 * number.
 */
public sealed interface Rule {
  /** The rule's number in the process's own document. */
  String id();

  /** The rule in words, with lengths as the technology prints them. */
  String describe(Technology technology);

  /**
   * Where a rule does not hold.
   *
   * @param except what lies on this is not subject to the rule
   * @param waived on this, the other material may be too near or may be missing
   */
  record Exemption(@Nullable Material except, @Nullable Material waived) {
    private String describe() {
      return except == null ? "" : ", except on " + except.key();
    }
  }

  /** No part of the material is narrower than this. */
  record Width(String id, Material material, int minNm) implements Rule {
    @Override
    public String describe(Technology technology) {
      return material.key() + " must be at least " + technology.format(minNm) + " wide";
    }
  }

  /**
   * Two materials keep a straight-line distance; for one material, notches count too.
   *
   * @param abuts edges of {@code from} that abut this material are exempt; without it, two
   *     materials may not overlap
   */
  record Spacing(
      String id,
      Material from,
      Material to,
      int minNm,
      @Nullable Material abuts,
      Exemption exemption)
      implements Rule {
    @Override
    public String describe(Technology technology) {
      if (minNm == 0) {
        return from.key() + " must not overlap " + to.key();
      }
      return from.key()
          + " must be at least "
          + technology.format(minNm)
          + " from "
          + (from.equals(to) || to.equals(abuts) ? "other " : "")
          + to.key()
          + exemption.describe();
    }
  }

  /** Where a layer is wider than some width, the rest of it keeps a larger distance. */
  record WideSpacing(String id, Layer layer, int widerThanNm, int minNm) implements Rule {
    @Override
    public String describe(Technology technology) {
      return String.format(
          Locale.ROOT,
          "%s that is wider than %s must be at least %s from other %s",
          layer,
          technology.format(widerThanNm),
          technology.format(minNm),
          layer);
    }
  }

  /**
   * One material surrounds another on every side.
   *
   * @param round whether the distance past a corner is a straight line, and not a square
   */
  record Enclosure(
      String id, Material outer, Material inner, int minNm, boolean round, Exemption exemption)
      implements Rule {
    @Override
    public String describe(Technology technology) {
      return outer.key()
          + " must surround "
          + inner.key()
          + " by "
          + technology.format(minNm)
          + exemption.describe();
    }
  }

  /**
   * One material runs on past another at two opposite ends.
   *
   * @param opposite if false, it is enough that it does so on one of the two sides at each corner
   */
  record EndEnclosure(
      String id, Material outer, Material inner, int minNm, boolean opposite, Exemption exemption)
      implements Rule {
    @Override
    public String describe(Technology technology) {
      return String.format(
          Locale.ROOT,
          "%s must reach %s past %s on %s",
          outer.key(),
          technology.format(minNm),
          inner.key(),
          opposite ? "two opposite sides" : "one of any two adjacent sides");
    }
  }

  /** No piece of the material is smaller than this. */
  record Area(String id, Material material, long minNm2) implements Rule {
    @Override
    public String describe(Technology technology) {
      return material.key() + " must have an area of at least " + area(minNm2, technology);
    }
  }

  /** No hole in the material is smaller than this. */
  record HoleArea(String id, Material material, long minNm2) implements Rule {
    @Override
    public String describe(Technology technology) {
      return "a hole in "
          + material.key()
          + " must have an area of at least "
          + area(minNm2, technology);
    }
  }

  /** No transistor with its gate in the material is narrower than this. */
  record ChannelWidth(String id, Material gates, int minNm, Exemption exemption) implements Rule {
    @Override
    public String describe(Technology technology) {
      return "a transistor must be at least "
          + technology.format(minNm)
          + " wide"
          + exemption.describe();
    }
  }

  /** Every piece of the material is a rectangle. */
  record Rectangular(String id, Material material) implements Rule {
    @Override
    public String describe(Technology technology) {
      return material.key() + " must be a rectangle";
    }
  }

  /** Every piece of the material has some of another in it. */
  record Holding(String id, Material material, Material held) implements Rule {
    @Override
    public String describe(Technology technology) {
      return "each piece of " + material.key() + " must hold some " + held.key();
    }
  }

  /**
   * A material runs on from an edge at which it butts another, and further if it butts it again.
   */
  record Butting(String id, Material material, Material other, int minNm, int betweenNm)
      implements Rule {
    @Override
    public String describe(Technology technology) {
      return String.format(
          Locale.ROOT,
          "%s that butts %s must be at least %s long, and %s between two",
          material.key(),
          other.key(),
          technology.format(minNm),
          technology.format(betweenNm));
    }
  }

  /** Every point of a material is this near to a tap in the same well, or in the substrate. */
  record TapDistance(String id, Material material, Material tap, int mostNm) implements Rule {
    @Override
    public String describe(Technology technology) {
      return material.key() + " must be within " + technology.format(mostNm) + " of " + tap.key();
    }
  }

  /**
   * While a layer is the top one, its area on a net is at most so many times that of the net's
   * gates.
   *
   * @param thicknessNm with one, the area is that of the layer's side walls; 0 for that of its top
   * @param diodeRatio the limit for a net with diffusion; infinite if that protects any antenna
   * @param diodeRatioPerNm2 what the area of that diffusion adds to its limit
   */
  record Antenna(
      String id,
      Layer layer,
      int thicknessNm,
      double ratio,
      double diodeRatio,
      double diodeRatioPerNm2)
      implements Rule {
    @Override
    public String describe(Technology technology) {
      return String.format(
          Locale.ROOT,
          "%s is an antenna: on one net, its %s must be at most %s times that of the gates",
          layer,
          thicknessNm > 0 ? "side area" : "area",
          plain((float) ratio));
    }
  }

  private static String area(long nm2, Technology technology) {
    return plain((float) technology.unit().ofArea(nm2)) + " " + technology.unit().symbol() + "²";
  }

  private static String plain(float number) {
    return new BigDecimal(Float.toString(number)).stripTrailingZeros().toPlainString();
  }

  /** Poly or active runs on past a gate. */
  record Overhang(String id, Layer layer, int minNm) implements Rule {
    @Override
    public String describe(Technology technology) {
      return layer.key() + " must run " + technology.format(minNm) + " past a gate";
    }
  }

  /** A cut needs level ground: out to this distance, it lies wholly on a layer or wholly off it. */
  record Flat(String id, Layer cut, Layer ground, int minNm) implements Rule {
    @Override
    public String describe(Technology technology) {
      return cut + " must be at least " + technology.format(minNm) + " from any edge of " + ground;
    }
  }

  /** Cuts whose pads face each other, but not squarely, keep this distance. */
  record Stagger(String id, Layer cut, int minNm) implements Rule {
    @Override
    public String describe(Technology technology) {
      return cut
          + " must be in line with its neighbour, or at least "
          + technology.format(minNm)
          + " from it";
    }
  }

  /** Every cut is a square of exactly this side. */
  record CutSize(String id, Layer cut, int sideNm) implements Rule {
    @Override
    public String describe(Technology technology) {
      return cut.key() + " must be a square of exactly " + technology.format(sideNm);
    }
  }
}
