/** Text with places in it, names, messages and limits, and what the parsers share. */
package dev.maskbook.source;
