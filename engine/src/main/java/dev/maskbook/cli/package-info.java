/** The commands, and the options that magics share with them. */
@Internal
package dev.maskbook.cli;

import dev.maskbook.source.Internal;
