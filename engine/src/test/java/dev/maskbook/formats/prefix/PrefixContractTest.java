package dev.maskbook.formats.prefix;

import dev.maskbook.adders.Adder;
import dev.maskbook.adders.PrefixGraph;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.run.Monitor;
import dev.maskbook.testing.ReaderContract;
import java.nio.file.Path;

class PrefixContractTest extends ReaderContract {
  @Override
  protected String suffix() {
    return "prefix";
  }

  @Override
  protected String sample() {
    return """
    width 6 # Ladner-Fischer's "first" form
    1:0  3:2, 5 : 4; 2:1
    2:0 = 2:1 1:0 // these overlap
    3:0 = 3:2 1:0
    4:0 5:0
    """;
  }

  @Override
  protected Object read(Path file) {
    PrefixGraph graph = PrefixReader.read(UserFiles.text(file), Monitor.NONE).graph();
    return Adder.of("graph", graph, Monitor.NONE) + graph.text();
  }
}
