package dev.maskbook.formats.blif;

import dev.maskbook.formats.LogicContract;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.library.Library;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Variant;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

class BlifContractTest extends LogicContract {
  @Override
  protected String suffix() {
    return "blif";
  }

  @Override
  protected String sample() {
    return """
    .model top
    .inputs clk a flag \\
      c
    .outputs first q held t
    .wire_load_slope 0.00
    .subckt half x=a y=flag s=s c=n-1
    .cname h1
    .attr src "top.v:3"
    .names s n-1 c first
    1-- 0
    -11 0
    .latch first q re clk 1
    .subckt $_SDFFE_PN0P_ C=clk D=a E=c R=flag Q=held
    .gate $_MUX_ A=a B=$true S=c Y=m
    .subckt store d=m clk=clk q=r
    .conn r t
    .exdc
    .names a c first
    11 1
    .end
    .model half
    .inputs x y
    .outputs s c
    .names x y s
    01 1
    10 1
    .names x y c
    11 1
    .exdc
    .names x c
    0 1
    .end
    .model store
    .inputs d clk
    .outputs q
    .mlatch dff D=d Q=q clk 0
    .end
    """;
  }

  @Override
  protected void use(Path file) {
    Source source = UserFiles.text(file);
    BlifReader.read(source, "sample", null, () -> new Library("none", List.of()), Monitor.NONE);
    BlifReader.dontCares(source, "sample", null, Monitor.NONE);
  }

  @Override
  protected Map<Variant, String> refused() {
    return Map.of(Variant.EN_DASHES, "U+2013");
  }
}
