/** Chooses the functional units, and gives each transfer its clock cycle. */
package dev.maskbook.processor.schedule;
