package dev.maskbook.circuit.sizing;

/** A user's own way to size transistors. The widths that it leaves in the trial are its result. */
@FunctionalInterface
public interface SizingPass {
  void run(SizingTrial trial);
}
