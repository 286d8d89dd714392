/** What each kind of result shows in a notebook. */
@Internal
package dev.maskbook.display;

import dev.maskbook.source.Internal;
