/** The pla style: one static CMOS PLA. */
package dev.maskbook.layout.pla;
