/** AIGER, as text and binary. */
package dev.maskbook.formats.aiger;
