/** Runs a program at each level: as Prolog, as transfers, and on gates or transistors. */
package dev.maskbook.processor.run;
