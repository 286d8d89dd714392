package dev.maskbook.gates.mapping;

import dev.maskbook.gates.Gates;
import dev.maskbook.gates.covering.WirePrices;
import dev.maskbook.gates.timing.Signoff;
import java.util.Optional;
import java.util.function.Function;

/**
 * What the mapper knows of the layout that finished cells go into.
 *
 * @param timer estimates the timing of a whole netlist, if that has to be in time
 * @param marginNs the slack to aim for
 */
public record Surroundings(
    WirePrices wires, Optional<Function<Gates, Signoff>> timer, double marginNs) {}
