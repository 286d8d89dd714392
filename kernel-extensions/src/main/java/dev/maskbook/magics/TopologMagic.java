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
      "  rightEdge(y)."
    })
final class TopologMagic extends SpecMagic {
  TopologMagic() {
    super("topo");
  }
}
