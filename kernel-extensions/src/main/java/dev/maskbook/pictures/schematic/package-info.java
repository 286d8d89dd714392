/** Schematics of logic, gates and transistors. */
package dev.maskbook.pictures.schematic;
