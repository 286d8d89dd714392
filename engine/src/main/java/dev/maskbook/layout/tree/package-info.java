/** The tree style: nested cells, as in ALICS. */
package dev.maskbook.layout.tree;
