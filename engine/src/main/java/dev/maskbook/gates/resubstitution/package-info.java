/** Improves a mapped network by giving its nodes other functions of the nodes nearby. */
package dev.maskbook.gates.resubstitution;
