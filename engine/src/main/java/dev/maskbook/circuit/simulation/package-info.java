/** Switch-level simulation. */
@Internal
package dev.maskbook.circuit.simulation;

import dev.maskbook.source.Internal;
