/** Berkeley's logic interchange format. */
package dev.maskbook.formats.blif;
