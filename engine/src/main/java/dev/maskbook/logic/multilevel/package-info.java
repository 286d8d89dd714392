/** Restructuring of networks for the search. */
@Internal
package dev.maskbook.logic.multilevel;

import dev.maskbook.source.Internal;
