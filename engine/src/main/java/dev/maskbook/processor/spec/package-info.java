/** An instruction set and its programs, read from Prolog clauses. */
package dev.maskbook.processor.spec;
