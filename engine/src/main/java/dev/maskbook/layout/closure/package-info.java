/**
 * Timing closure for library cells on a die: clock trees, sizing, buffering and hold repair,
 * between the steps of placement and routing.
 */
package dev.maskbook.layout.closure;
