/** The benchmarks, the outside programs that they run, and the fit of delay figures. */
@Internal
package dev.maskbook.bench;

import dev.maskbook.source.Internal;
