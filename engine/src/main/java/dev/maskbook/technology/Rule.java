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
  record Spacing(String id, Material from, Material to, int minNm, @Nullable Material abuts)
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
          + to.key();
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

  /** One material surrounds another on every side. */
  record Enclosure(String id, Material outer, Material inner, int minNm) implements Rule {
    @Override
    public String describe(Technology technology) {
      return outer.key() + " must surround " + inner.key() + " by " + technology.format(minNm);
    }
  }

  /** One material runs on past another at two opposite ends. */
  record EndEnclosure(String id, Material outer, Material inner, int minNm) implements Rule {
    @Override
    public String describe(Technology technology) {
      return String.format(
          Locale.ROOT,
          "%s must reach %s past %s on two opposite sides",
          outer.key(),
          technology.format(minNm),
          inner.key());
    }
  }

  /** No piece of the material is smaller than this. */
  record Area(String id, Material material, long minNm2) implements Rule {
    @Override
    public String describe(Technology technology) {
      float area = (float) ((double) minNm2 / technology.lambdaNm() / technology.lambdaNm());
      return material.key() + " must have an area of at least " + plain(area) + " λ²";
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
