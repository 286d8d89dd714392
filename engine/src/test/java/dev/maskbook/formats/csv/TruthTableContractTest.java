package dev.maskbook.formats.csv;

import dev.maskbook.formats.LogicContract;

class TruthTableContractTest extends LogicContract {
  @Override
  protected String suffix() {
    return "csv";
  }

  @Override
  protected String sample() {
    return """
    "flag","n[1..0]",,"|","first","q[2:0]"
    0,0,-,|,1,010
    0,1,0,|,x,111
    1,-,1,|,0,-
    """;
  }
}
