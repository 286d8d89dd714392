/** Gate libraries in genlib. */
package dev.maskbook.formats.genlib;
