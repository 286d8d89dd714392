/** The commands, and the options that magics share with them. */
package dev.maskbook.cli;
