package dev.maskbook.formats.eqn;

import dev.maskbook.formats.LogicContract;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.run.Monitor;
import java.nio.file.Path;

class EqnContractTest extends LogicContract {
  @Override
  protected String suffix() {
    return "eqn";
  }

  @Override
  protected String sample() {
    return """
    INORDER = a[1:0] flag
      "odd;name";
    outputs first, y<1>   // two of them
    half = a[0] ^ a[1] # a comment
    first = (half' + flag)' * !"odd;name" |
      a[0] && ~flag; y<1> = half*1 + 0
    """;
  }

  @Override
  protected void use(Path file) {
    EqnReader.read(UserFiles.text(file), "sample", Monitor.NONE);
  }
}
