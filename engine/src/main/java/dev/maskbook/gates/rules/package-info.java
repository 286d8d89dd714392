/** The rule-based optimiser of SOCRATES. */
package dev.maskbook.gates.rules;
