/** Measuring many designs, and keeping the finished points. */
package dev.maskbook.flow.sweep;
