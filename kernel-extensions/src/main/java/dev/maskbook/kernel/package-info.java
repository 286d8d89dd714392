/** The Jupyter kernel around IJava. */
package dev.maskbook.kernel;
