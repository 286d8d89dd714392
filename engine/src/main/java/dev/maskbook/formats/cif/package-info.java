/** The Caltech intermediate form. */
@Internal
package dev.maskbook.formats.cif;

import dev.maskbook.source.Internal;
