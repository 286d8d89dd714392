/** Boolean networks with registers and instances, and their proofs. */
package dev.maskbook.logic;
