package dev.maskbook.gates.rules;

/** A change that can be made to the netlist as it is now, under the name of its rule. */
record Move(String rule, Runnable change) {}
