/** Catalogs of gates and of functional units. */
package dev.maskbook.formats.catalog;
