/** Sticks in Prolog. */
package dev.maskbook.formats.sip;
