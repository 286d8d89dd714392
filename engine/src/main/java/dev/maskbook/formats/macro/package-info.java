/** A design as a macro for another flow: LEF and Liberty. */
package dev.maskbook.formats.macro;
