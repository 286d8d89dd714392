/** Routes a placed die on tracks: globally, and then in detail by negotiation. */
package dev.maskbook.layout.die.wiring;
