package dev.maskbook.formats.rules;

import dev.maskbook.formats.UserFiles;
import dev.maskbook.gates.rules.RuleBase;
import dev.maskbook.testing.ReaderContract;
import java.nio.file.Path;
import java.util.List;

class RuleContractTest extends ReaderContract {
  @Override
  protected String suffix() {
    return "rules";
  }

  @Override
  protected String sample() {
    return """
    format 1
    gate nand2(a, b) = !(a*b)
    gate nand3(a, b, c) = a' + b' + c'  # a comment
    gate nor2(a, b) = !(a + b)
    rule flat-first: nand2(!nand2(a, b), c) -> nand3(a, b, c)
    rule de-morgan: nand2(!a, !b) <-> !nor2(a, b)
    meta deepen: stalls >= 1 and gates < 500 -> breadth 3, depth 2
    meta finish: stalls > 4 -> stop
    """;
  }

  @Override
  protected Object read(Path file) {
    RuleBase base = RuleReader.read(UserFiles.text(file), RuleBase.EMPTY);
    return List.of(base.gates(), base.rules(), base.metaRules()).toString();
  }
}
