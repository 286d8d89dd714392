/** The Caltech intermediate form. */
package dev.maskbook.formats.cif;
