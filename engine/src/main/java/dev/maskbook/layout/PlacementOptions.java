package dev.maskbook.layout;

import dev.maskbook.source.InputException;
import org.jspecify.annotations.Nullable;

/** What a user puts in place of the placer of the rows style, or of its cost. */
public record PlacementOptions(@Nullable Placer placer, @Nullable AnnealingCost cost) {
  public static final PlacementOptions DEFAULT = new PlacementOptions(null, null);

  public PlacementOptions {
    if (placer != null && cost != null) {
      throw new InputException(
          "An annealing cost steers Maskbook's placer, so it cannot go with a placer of your own.");
    }
  }
}
