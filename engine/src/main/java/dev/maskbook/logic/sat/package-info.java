/** A satisfiability solver for the proofs. */
@Internal
package dev.maskbook.logic.sat;

import dev.maskbook.source.Internal;
