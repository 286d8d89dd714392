/** YAML whose values know their places. */
@Internal
package dev.maskbook.formats.yaml;

import dev.maskbook.source.Internal;
