/** A design as a macro for another flow: LEF and Liberty. */
@Internal
package dev.maskbook.formats.macro;

import dev.maskbook.source.Internal;
