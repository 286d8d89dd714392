/** The formats of specs, and how each gives a design its first level. */
package dev.maskbook.flow.frontend;
