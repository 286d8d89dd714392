/** Prefix graphs as text and as pictures. */
package dev.maskbook.formats.prefix;
