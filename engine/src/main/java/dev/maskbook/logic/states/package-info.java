/** State machines and their codes. */
@Internal
package dev.maskbook.logic.states;

import dev.maskbook.source.Internal;
