/** What all searches share, and the annealing that finds a good design of any size. */
package dev.maskbook.mux.search;
