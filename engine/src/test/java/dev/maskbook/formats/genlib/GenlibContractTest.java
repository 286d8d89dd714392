package dev.maskbook.formats.genlib;

import dev.maskbook.formats.LibraryContract;
import dev.maskbook.formats.UserFiles;
import java.nio.file.Path;

class GenlibContractTest extends LibraryContract {
  @Override
  protected String suffix() {
    return "genlib";
  }

  @Override
  protected String sample() {
    return """
    GATE zero 0 O=CONST0;
    GATE inv 1 O = first'; PIN * INV 1 999 .9 3e-1 1.1 .2
    GATE "a-o" 3.5 O=a b + # a comment
      c;
      PIN c NONINV 2 999 1 0 1 0  PIN a NONINV 1 999 2 0 2 0  pin b noninv 1 999 3 0 3 0
    LATCH d 9 Q=D; PIN D NONINV 1 999 1 0 1 0 SEQ Q ANY RISING_EDGE CONTROL CLK 1 999 1 0 1 0
    GATE nand 2 O=!(a*b); PIN * INV 1 999 1 0.2 1 0.2
    GATE xor 5 O=a^b; PIN * UNKNOWN 2 999 1.9 0.5 1.9 0.5
    """;
  }

  @Override
  protected void use(Path file) {
    GenlibReader.read(UserFiles.text(file), "sample");
  }
}
