/** The pla style: one static CMOS PLA. */
@Internal
package dev.maskbook.layout.pla;

import dev.maskbook.source.Internal;
