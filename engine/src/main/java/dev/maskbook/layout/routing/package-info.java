/** The routers that several styles use. */
package dev.maskbook.layout.routing;
