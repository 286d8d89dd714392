package dev.maskbook.technology;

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
      return layer.key()
          + " that is wider than "
          + technology.format(widerThanNm)
          + " must be at least "
          + technology.format(minNm)
          + " from other "
          + layer.key();
    }
  }

  /** One material surrounds another on every side. */
  record Enclosure(String id, Material outer, Material inner, int minNm) implements Rule {
    @Override
    public String describe(Technology technology) {
      return outer.key() + " must surround " + inner.key() + " by " + technology.format(minNm);
    }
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
      return cut.key()
          + " must be at least "
          + technology.format(minNm)
          + " from any edge of "
          + ground.key();
    }
  }

  /** Cuts whose pads face each other, but not squarely, keep this distance. */
  record Stagger(String id, Layer cut, int minNm) implements Rule {
    @Override
    public String describe(Technology technology) {
      return cut.key()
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
