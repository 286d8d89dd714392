/** Tables, charts and pictures as HTML, PNG and PDF. */
package dev.maskbook.output;
