/** Finds a foundry's cell library in a process design kit, or in a folder of its own. */
package dev.maskbook.formats.pdk;
