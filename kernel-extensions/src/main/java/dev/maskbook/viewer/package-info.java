/** The interactive viewer of masks and linked figures. */
package dev.maskbook.viewer;
