package dev.maskbook.formats.bench;

import dev.maskbook.formats.LogicContract;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.run.Monitor;
import java.nio.file.Path;

class BenchContractTest extends LogicContract {
  @Override
  protected String suffix() {
    return "bench";
  }

  @Override
  protected String sample() {
    return """
    INPUT(a)
    input( flag ) # a comment
    INPUT(c-1)
    OUTPUT(first)
    OUTPUT(q)
    first = NAND(n, flag, c-1)
    n = not(a)
    t = LUT 0xe8 ( a, flag, p )
    p = DFFRSE( x, gnd, gnd, gnd, gnd )
    x = XNOR(q, never)
    q = DFF(t)
    never = gnd
    """;
  }

  @Override
  protected void use(Path file) {
    BenchReader.read(UserFiles.text(file), "sample", Monitor.NONE);
  }
}
