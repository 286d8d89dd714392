/** Pictures as SVG. */
@Internal
package dev.maskbook.formats.svg;

import dev.maskbook.source.Internal;
