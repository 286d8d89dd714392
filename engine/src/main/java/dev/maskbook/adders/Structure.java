package dev.maskbook.adders;

import dev.maskbook.logic.Logic;

/** What a generator made, with the figures that {@link Adder} explains. */
record Structure(Logic logic, int nodes, int depth, int fanout) {}
