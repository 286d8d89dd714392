/** The values that a simulation is given and shows. */
@Internal
package dev.maskbook.formats.values;

import dev.maskbook.source.Internal;
