/** Espresso's tables and KISS2 state tables. */
package dev.maskbook.formats.pla;
