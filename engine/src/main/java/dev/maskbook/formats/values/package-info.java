/** The values that a simulation is given and shows. */
package dev.maskbook.formats.values;
