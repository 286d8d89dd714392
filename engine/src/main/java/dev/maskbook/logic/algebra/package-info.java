/** Weak division and multilevel minimisation, as in SOCRATES. */
package dev.maskbook.logic.algebra;
