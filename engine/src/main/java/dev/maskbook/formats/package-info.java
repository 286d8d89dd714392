/** What the readers and writers share, and the one way to the user's files. */
@Internal
package dev.maskbook.formats;

import dev.maskbook.source.Internal;
