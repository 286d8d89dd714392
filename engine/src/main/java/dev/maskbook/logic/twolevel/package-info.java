/** Covers and their minimisation. */
package dev.maskbook.logic.twolevel;
