/** The data path and the controller as one logic network, cut into bit slices. */
package dev.maskbook.processor.hardware;
