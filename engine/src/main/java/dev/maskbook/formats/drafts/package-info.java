/** What the CIF and GDSII readers share: cells until they are linked, and their limits. */
@Internal
package dev.maskbook.formats.drafts;

import dev.maskbook.source.Internal;
