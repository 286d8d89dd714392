/** The magics, and the session that runs them. */
package dev.maskbook.magics;
