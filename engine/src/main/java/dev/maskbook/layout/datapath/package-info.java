/** The datapath style: bit slices under a controller. */
@Internal
package dev.maskbook.layout.datapath;

import dev.maskbook.source.Internal;
