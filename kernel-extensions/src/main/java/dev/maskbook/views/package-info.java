/** Results as tables and charts, for notebooks. */
package dev.maskbook.views;
