/** Value change dumps. */
package dev.maskbook.formats.vcd;
