/** ISCAS netlists. */
@Internal
package dev.maskbook.formats.bench;

import dev.maskbook.source.Internal;
