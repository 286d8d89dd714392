/** Fits a technology's figures to ngspice, at the supply and the temperature that are asked for. */
package dev.maskbook.flow.fit;
