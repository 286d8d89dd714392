/** AIGER, as text and binary. */
@Internal
package dev.maskbook.formats.aiger;

import dev.maskbook.source.Internal;
