/** Catalogs of gates and of functional units. */
@Internal
package dev.maskbook.formats.catalog;

import dev.maskbook.source.Internal;
