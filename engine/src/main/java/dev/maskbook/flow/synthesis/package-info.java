/** From logic to proved gates, by either engine. */
package dev.maskbook.flow.synthesis;
