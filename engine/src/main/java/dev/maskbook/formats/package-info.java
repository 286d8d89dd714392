/** What the readers and writers share, and the one way to the user's files. */
package dev.maskbook.formats;
