/** The magics, and the session that runs them. */
@Internal
package dev.maskbook.magics;

import dev.maskbook.source.Internal;
