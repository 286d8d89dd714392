/**
 * Branch and bound over bills of packages, which proves a design the best or a deadline impossible.
 */
package dev.maskbook.mux.exact;
