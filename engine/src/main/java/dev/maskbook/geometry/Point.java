package dev.maskbook.geometry;

/** A place: in nanometres on masks, in grid lines in sticks. The y axis points up. */
public record Point(int x, int y) {}
