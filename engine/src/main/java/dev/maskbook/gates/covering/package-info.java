/** Matches cuts with a library's gates, and covers a network with them. */
package dev.maskbook.gates.covering;
