/** Espresso's tables and KISS2 state tables. */
@Internal
package dev.maskbook.formats.pla;

import dev.maskbook.source.Internal;
