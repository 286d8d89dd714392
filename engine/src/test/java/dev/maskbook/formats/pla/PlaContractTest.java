package dev.maskbook.formats.pla;

import dev.maskbook.formats.LogicContract;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.run.Monitor;
import dev.maskbook.testing.Variant;
import java.nio.file.Path;
import java.util.Map;

class PlaContractTest extends LogicContract {
  @Override
  protected String suffix() {
    return "pla";
  }

  @Override
  protected String sample() {
    return """
    .i 4
    .o 3
    .ilb a b
     flag d
    .ob first y-z z
    .type fdr
    .p 5
    1--0 1~-
    0-1-|~10
    00 00 0~4
    1111
    0-1
    0100 \\
     ~~1
    .e
    .exdc
    --01 100
    .end
    """;
  }

  /** Damage can ask for a table that is slow to minimise, so that is left out. */
  @Override
  protected void use(Path file) {
    PlaReader.read(UserFiles.text(file), "sample", Monitor.NONE);
    PlaReader.table(UserFiles.text(file), "sample", Monitor.NONE);
  }

  @Override
  protected Map<Variant, String> refused() {
    return Map.of(Variant.EN_DASHES, "U+2013");
  }
}
