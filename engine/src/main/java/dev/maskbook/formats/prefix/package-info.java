/** Prefix graphs as text and as pictures. */
@Internal
package dev.maskbook.formats.prefix;

import dev.maskbook.source.Internal;
