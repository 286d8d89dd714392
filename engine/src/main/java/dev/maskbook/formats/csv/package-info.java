/** Multiplexer tables and parts catalogs, as spreadsheets save them. */
@Internal
package dev.maskbook.formats.csv;

import dev.maskbook.source.Internal;
