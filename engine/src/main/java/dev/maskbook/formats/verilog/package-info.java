/** The Verilog that we write. */
package dev.maskbook.formats.verilog;
