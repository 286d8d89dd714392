/** The passes from a spec to checked masks, in order, and the checks between them. */
package dev.maskbook.flow.pipeline;
