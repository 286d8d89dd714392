package dev.maskbook.alics;

/** What a semicolon separates. */
sealed interface Phrase permits Unit, Declaration {}
