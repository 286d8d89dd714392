package dev.maskbook.magics;

import dev.maskbook.output.Shown;

/** Where a cell's outputs go. */
public interface CellOutput {
  /** Adds an output, which can be replaced later under its id. */
  void show(String id, Shown output);

  void replace(String id, Shown output);
}
