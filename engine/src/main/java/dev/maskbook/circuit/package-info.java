/** Netlists of transistors, and their parasitics. */
package dev.maskbook.circuit;
