/** The monitor of long work, and small pieces that passes share. */
package dev.maskbook.run;
