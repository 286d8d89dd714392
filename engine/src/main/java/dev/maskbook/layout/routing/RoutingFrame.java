package dev.maskbook.layout.routing;

import java.util.List;

/**
 * The router's wires after one round, for a replay.
 *
 * @param clashes the nodes that several nets want
 * @param pressure what sharing a node cost in this round
 */
public record RoutingFrame(
    Grid grid, List<List<Branch>> trees, List<Integer> clashes, float pressure) {}
