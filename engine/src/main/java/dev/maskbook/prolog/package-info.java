/** Prolog terms, with their reader, unification and arithmetic. */
package dev.maskbook.prolog;
