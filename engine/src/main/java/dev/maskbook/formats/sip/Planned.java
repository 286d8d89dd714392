package dev.maskbook.formats.sip;

import dev.maskbook.sticks.Sticks;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A cell whose size is known before its parts are joined. Joining is slow, so a cell that is too
 * large is refused before any of it is done.
 */
final class Planned {
  /** Those of the parts; a join adds a few wires. */
  final long elements;

  private final Supplier<Sticks> recipe;
  private @Nullable Sticks sticks;

  Planned(long elements, Supplier<Sticks> recipe) {
    this.elements = elements;
    this.recipe = recipe;
  }

  static Planned of(Sticks drawn) {
    return new Planned(drawn.elements().size(), () -> drawn);
  }

  Planned map(UnaryOperator<Sticks> change) {
    return new Planned(elements, () -> change.apply(sticks()));
  }

  Sticks sticks() {
    if (sticks == null) {
      sticks = recipe.get();
    }
    return sticks;
  }
}
