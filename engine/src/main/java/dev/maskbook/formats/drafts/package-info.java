/** What the CIF and GDSII readers share: cells until they are linked, and their limits. */
package dev.maskbook.formats.drafts;
