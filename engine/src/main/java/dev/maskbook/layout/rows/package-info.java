/** The rows style: abutting rows, routed over the cells. */
@Internal
package dev.maskbook.layout.rows;

import dev.maskbook.source.Internal;
