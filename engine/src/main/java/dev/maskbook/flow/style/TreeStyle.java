package dev.maskbook.flow.style;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.flow.pipeline.Pipeline;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.Requests;
import dev.maskbook.layout.tree.Tree;
import dev.maskbook.run.Monitor;

/** ALICS's nested cells. */
final class TreeStyle extends GeneratedStyle {
  TreeStyle(String name, Pipeline pipeline) {
    super(name, pipeline);
  }

  @Override
  Layout draw(Circuit circuit, Requests requests, Options options, Monitor monitor) {
    return Tree.of(circuit, technology, new Tree.Options(options.seed()), monitor);
  }
}
