/** Schematics of logic, gates and transistors. */
@Internal
package dev.maskbook.pictures.schematic;

import dev.maskbook.source.Internal;
