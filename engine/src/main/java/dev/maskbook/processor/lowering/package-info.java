/** From clauses to basic blocks of register transfers, by symbolic execution. */
package dev.maskbook.processor.lowering;
