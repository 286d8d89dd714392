/** The parts of a register transfer, which every later phase works on. */
package dev.maskbook.processor.transfer;
