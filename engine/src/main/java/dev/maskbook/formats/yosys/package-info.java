/** Verilog, read through Yosys. */
package dev.maskbook.formats.yosys;
