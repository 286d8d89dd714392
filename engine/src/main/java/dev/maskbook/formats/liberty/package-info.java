/** Liberty libraries. */
@Internal
package dev.maskbook.formats.liberty;

import dev.maskbook.source.Internal;
