/** The Verilog that we write. */
@Internal
package dev.maskbook.formats.verilog;

import dev.maskbook.source.Internal;
