/** Value change dumps. */
@Internal
package dev.maskbook.formats.vcd;

import dev.maskbook.source.Internal;
