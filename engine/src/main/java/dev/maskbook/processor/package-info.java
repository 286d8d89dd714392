/** From an instruction set in Prolog to a data path and its controller. */
package dev.maskbook.processor;
