/** SPICE netlists and decks. */
@Internal
package dev.maskbook.formats.spice;

import dev.maskbook.source.Internal;
