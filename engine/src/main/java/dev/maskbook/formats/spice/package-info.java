/** SPICE netlists and decks. */
package dev.maskbook.formats.spice;
