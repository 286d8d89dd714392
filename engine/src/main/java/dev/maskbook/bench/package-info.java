/** The benchmarks, the outside programs that they run, and the fit of delay figures. */
package dev.maskbook.bench;
