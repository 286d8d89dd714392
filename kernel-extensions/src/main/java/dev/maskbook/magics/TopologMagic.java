package dev.maskbook.magics;

import picocli.CommandLine.Command;

@Command(
    name = "%%topolog",
    description =
        "Lays out exactly the transistors that the cell's equations name, and shows the masks.",
    footer = {
      "Example:",
      "  %%%%topolog mux",
      "  m = transmit(a, s).",
      "  m = transmit(b, t).",
      "  y = compl(m).",
      "  rightEdge(y).",
      "Blocks: compl, aoi, pass, transmit, domino. Facts: leftEdge and the like, feed,",
      "pairedSignals, order, size, rows, mirror. Modules: name(A, Y) :- ..., and use(standard)."
    })
final class TopologMagic extends SpecMagic {
  TopologMagic() {
    super("topo");
  }
}
