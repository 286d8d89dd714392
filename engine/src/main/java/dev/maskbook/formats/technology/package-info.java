/** Technology files. */
package dev.maskbook.formats.technology;
