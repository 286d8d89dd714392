package dev.maskbook.formats.pla;

import dev.maskbook.formats.LogicContract;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.run.Monitor;
import dev.maskbook.testing.Variant;
import java.nio.file.Path;
import java.util.Map;

class KissContractTest extends LogicContract {
  @Override
  protected String suffix() {
    return "kiss2";
  }

  @Override
  protected String sample() {
    return """
    .start_kiss
    .i 3
    .o 2
    .ilb go flag stop
    .ob busy done
    .p 5
    .s 3
    .r idle
    0-0 idle idle 00
    1-0 idle first-step 1-
    --0 first-step last 10
    -00 last - --
    --1 * idle 01
    .end_kiss
    .code idle 00
    .end
    """;
  }

  @Override
  protected void use(Path file) {
    KissReader.read(UserFiles.text(file), "sample", Monitor.NONE);
  }

  @Override
  protected Map<Variant, String> refused() {
    return Map.of(Variant.EN_DASHES, "U+2013");
  }
}
