package dev.maskbook.gates.resubstitution;

import dev.maskbook.gates.covering.MatchedGate;
import org.jspecify.annotations.Nullable;

/**
 * Another way to compute a node.
 *
 * @param literal what stands in for the node, if there is no gate
 * @param inner a new gate that the node's reads, under the netlist's spare number
 * @param cost its area, and the price of its arrival
 */
record Change(int literal, @Nullable MatchedGate gate, @Nullable MatchedGate inner, double cost) {}
