/** Binds the words that each cycle moves to buses. */
package dev.maskbook.processor.bind;
