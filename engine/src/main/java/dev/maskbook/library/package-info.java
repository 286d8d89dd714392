/** Gate types with their function, area and delay. */
package dev.maskbook.library;
