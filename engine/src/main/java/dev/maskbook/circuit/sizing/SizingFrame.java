package dev.maskbook.circuit.sizing;

/** The widths in λ, by transistor, that a sizing algorithm holds after a step, for a replay. */
@SuppressWarnings("ArrayRecordComponent") // A copy, which is never compared.
public record SizingFrame(double[] widths) {}
