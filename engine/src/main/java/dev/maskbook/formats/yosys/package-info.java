/** Verilog, read through Yosys. */
@Internal
package dev.maskbook.formats.yosys;

import dev.maskbook.source.Internal;
