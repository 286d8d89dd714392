/** The datapath style: bit slices under a controller. */
package dev.maskbook.layout.datapath;
