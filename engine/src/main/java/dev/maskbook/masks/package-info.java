/** Masks, with their design-rule check, extraction and comparison to a circuit. */
package dev.maskbook.masks;
