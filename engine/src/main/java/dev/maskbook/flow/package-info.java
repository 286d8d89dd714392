/**
 * The way in: {@link dev.maskbook.flow.Design}, its settings, and the other jobs that start from a
 * spec.
 */
package dev.maskbook.flow;
