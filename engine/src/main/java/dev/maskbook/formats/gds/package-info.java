/** GDSII, and layer properties for KLayout. */
package dev.maskbook.formats.gds;
