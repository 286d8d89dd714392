/** Points, boxes, transforms and regions, in whole nanometres. */
package dev.maskbook.geometry;
