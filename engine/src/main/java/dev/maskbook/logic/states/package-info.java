/** State machines and their codes. */
package dev.maskbook.logic.states;
