/** Gate libraries in genlib. */
@Internal
package dev.maskbook.formats.genlib;

import dev.maskbook.source.Internal;
