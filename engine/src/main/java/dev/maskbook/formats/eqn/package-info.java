/** Boolean equations, and the formulas inside other formats. */
@Internal
package dev.maskbook.formats.eqn;

import dev.maskbook.source.Internal;
