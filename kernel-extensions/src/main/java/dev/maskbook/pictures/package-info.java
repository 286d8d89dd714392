/** Drawings of results, as SVG. */
package dev.maskbook.pictures;
