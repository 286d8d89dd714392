/** Symbolic layout: leaf cells, compaction and joining. */
package dev.maskbook.sticks;
