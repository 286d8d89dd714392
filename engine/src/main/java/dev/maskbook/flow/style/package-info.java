/** The layout styles: how each comes by its transistors, and draws them. */
package dev.maskbook.flow.style;
