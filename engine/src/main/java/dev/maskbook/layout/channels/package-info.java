/** The channels style: min-cut rows around routing channels, as in Topolog. */
@Internal
package dev.maskbook.layout.channels;

import dev.maskbook.source.Internal;
