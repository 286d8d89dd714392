/** The frames of replays and of cross-sections. */
package dev.maskbook.pictures.replay;
