package dev.maskbook.layout;

/** A cell's row, its leftmost site, and whether it is mirrored left to right. */
public record CellPosition(int row, int site, boolean flipped) {}
