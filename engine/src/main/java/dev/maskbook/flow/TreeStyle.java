package dev.maskbook.flow;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.Requests;
import dev.maskbook.layout.Style;
import dev.maskbook.layout.tree.Tree;
import dev.maskbook.run.Monitor;

/** ALICS's nested cells. */
final class TreeStyle extends GeneratedStyle {
  TreeStyle(Spine spine) {
    super(spine, Style.TREE);
  }

  @Override
  Layout draw(Circuit circuit, Requests requests, Monitor monitor) {
    return Tree.of(circuit, technology, new Tree.Options(seed), monitor);
  }
}
