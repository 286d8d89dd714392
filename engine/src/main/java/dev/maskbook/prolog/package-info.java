/** Prolog terms, with their reader, unification and arithmetic. */
@Internal
package dev.maskbook.prolog;

import dev.maskbook.source.Internal;
