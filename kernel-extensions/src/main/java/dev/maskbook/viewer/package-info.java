/** The interactive viewer of masks and linked figures. */
@Internal
package dev.maskbook.viewer;

import dev.maskbook.source.Internal;
