/** Writes the parasitics of wires as SPEF. */
package dev.maskbook.formats.spef;
