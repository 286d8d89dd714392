package dev.maskbook.layout.routing;

/**
 * The bins through which a global router has sent each net. A node's bin is the sum of the numbers
 * of its column and its track.
 *
 * @param ofNet none for a net that may go anywhere
 */
@SuppressWarnings("ArrayRecordComponent") // Read in the router's inner loops, and never compared.
public record Guides(int bins, int[] ofColumn, int[] ofTrack, int[][] ofNet) {}
