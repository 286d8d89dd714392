package dev.maskbook.technology;

/**
 * What a transistor of the least length leaks while it is off, with the supply across it.
 *
 * @param model what SPICE calls it
 */
public record OffCurrent(String model, int widthNm, double paPerUm) {}
