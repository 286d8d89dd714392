/** Pictures as SVG. */
package dev.maskbook.formats.svg;
