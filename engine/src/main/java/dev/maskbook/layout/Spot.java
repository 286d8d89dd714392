package dev.maskbook.layout;

import dev.maskbook.source.Internal;

/** A cell's row, its leftmost site, and whether it is mirrored left to right. */
@Internal
public record Spot(int row, int site, boolean flipped) {}
