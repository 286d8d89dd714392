/** Topolog's equations, which name the transistors. */
@Internal
package dev.maskbook.formats.topolog;

import dev.maskbook.source.Internal;
