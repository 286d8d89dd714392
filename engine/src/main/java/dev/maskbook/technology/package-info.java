/** Processes: layers, design rules and electrical figures. */
package dev.maskbook.technology;
