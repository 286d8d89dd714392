/** Technology files. */
@Internal
package dev.maskbook.formats.technology;

import dev.maskbook.source.Internal;
