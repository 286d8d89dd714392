/** Drawings of results, as SVG. */
@Internal
package dev.maskbook.pictures;

import dev.maskbook.source.Internal;
