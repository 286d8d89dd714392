/** Multiplexer tables and parts catalogs, as spreadsheets save them. */
package dev.maskbook.formats.csv;
