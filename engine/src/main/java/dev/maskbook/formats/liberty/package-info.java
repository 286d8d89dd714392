/** Liberty libraries. */
package dev.maskbook.formats.liberty;
