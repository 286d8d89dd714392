/** Rewrite rules for gates. */
package dev.maskbook.formats.rules;
