/** Boolean equations, and the formulas inside other formats. */
package dev.maskbook.formats.eqn;
