/** GDSII, and layer properties for KLayout. */
@Internal
package dev.maskbook.formats.gds;

import dev.maskbook.source.Internal;
