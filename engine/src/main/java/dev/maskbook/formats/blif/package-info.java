/** Berkeley's logic interchange format. */
@Internal
package dev.maskbook.formats.blif;

import dev.maskbook.source.Internal;
