/** Kelem's ALICS language. */
package dev.maskbook.alics;
