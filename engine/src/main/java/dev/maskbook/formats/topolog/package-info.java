/** Topolog's equations, which name the transistors. */
package dev.maskbook.formats.topolog;
