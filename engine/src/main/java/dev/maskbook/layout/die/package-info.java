/**
 * Placement and routing, within a given outline, of library cells that come with finished masks.
 * {@link dev.maskbook.layout.die.PlaceAndRoute} is the way in.
 */
package dev.maskbook.layout.die;
