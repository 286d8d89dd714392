/** The channels style: min-cut rows around routing channels, as in Topolog. */
package dev.maskbook.layout.channels;
