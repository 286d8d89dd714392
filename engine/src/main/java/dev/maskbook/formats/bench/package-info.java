/** ISCAS netlists. */
package dev.maskbook.formats.bench;
