/** A design as a tile of Tiny Tapeout: its pins, its constraints and its submission. */
package dev.maskbook.flow.tile;
