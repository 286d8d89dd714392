package dev.maskbook.formats.aiger;

import dev.maskbook.formats.LogicContract;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.run.Monitor;
import java.nio.file.Path;

class AigerTextContractTest extends LogicContract {
  @Override
  protected String suffix() {
    return "aag";
  }

  @Override
  protected String sample() {
    return """
    aag 7 2 2 1 3 1
    2
    4
    6 13 1
    8 14 8
    14
    7
    14 12 9
    10 2 7
    12 11 4
    i0 flag
    i1 carry-in
    l0 state
    o0 first
    b0 bad
    c
    """;
  }

  @Override
  protected String commented(String words) {
    return sample() + words + "\n";
  }

  @Override
  protected void use(Path file) {
    AigerReader.read(file.toString(), UserFiles.bytes(file), "sample", Monitor.NONE);
  }
}
