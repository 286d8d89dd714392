/** The routers that several styles use. */
@Internal
package dev.maskbook.layout.routing;

import dev.maskbook.source.Internal;
