/** Runs an algorithm of a design again, and keeps its states for stepping through. */
package dev.maskbook.flow.replay;
