/** Sticks in Prolog. */
@Internal
package dev.maskbook.formats.sip;

import dev.maskbook.source.Internal;
