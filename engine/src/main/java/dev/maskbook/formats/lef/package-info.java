/** Reads the abstracts of library cells from LEF. */
package dev.maskbook.formats.lef;
