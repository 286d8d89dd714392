/** Rewrite rules for gates. */
@Internal
package dev.maskbook.formats.rules;

import dev.maskbook.source.Internal;
