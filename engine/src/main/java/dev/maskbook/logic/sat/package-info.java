/** A satisfiability solver for the proofs. */
package dev.maskbook.logic.sat;
