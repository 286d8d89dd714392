/** Adder generators, the search for prefix graphs, and the proof that they add. */
package dev.maskbook.adders;
