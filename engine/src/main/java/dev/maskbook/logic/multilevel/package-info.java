/** Restructuring of networks for the search. */
package dev.maskbook.logic.multilevel;
