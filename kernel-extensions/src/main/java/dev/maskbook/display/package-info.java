/** What each kind of result shows in a notebook. */
package dev.maskbook.display;
