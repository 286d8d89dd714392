/** YAML whose values know their places. */
package dev.maskbook.formats.yaml;
