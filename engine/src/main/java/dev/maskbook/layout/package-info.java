/** The result of placing and routing, and what the styles share. */
package dev.maskbook.layout;
