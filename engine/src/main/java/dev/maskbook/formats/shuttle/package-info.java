/** The files of a Tiny Tapeout project. */
package dev.maskbook.formats.shuttle;
