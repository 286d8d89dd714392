/** The tree style: nested cells, as in ALICS. */
@Internal
package dev.maskbook.layout.tree;

import dev.maskbook.source.Internal;
