/** The rows style: abutting rows, routed over the cells. */
package dev.maskbook.layout.rows;
