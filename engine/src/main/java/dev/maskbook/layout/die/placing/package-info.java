/** Puts library cells on the sites of a die: globally, legally, and then in detail. */
package dev.maskbook.layout.die.placing;
