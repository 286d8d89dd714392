/** Adders, multipliers, dividers, comparators and shifters, on words of literals. */
package dev.maskbook.logic.arithmetic;
