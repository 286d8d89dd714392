/** Tables, charts and pictures as HTML, PNG and PDF. */
@Internal
package dev.maskbook.output;

import dev.maskbook.source.Internal;
