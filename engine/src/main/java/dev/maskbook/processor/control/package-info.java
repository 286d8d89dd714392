/** The controller: its status inputs, its control lines and its minimised cover. */
package dev.maskbook.processor.control;
