package dev.maskbook.magics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CellScannerTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "var s = \"\"\"\n  \\\"\"\"\n  %masks adder\n  %%logic\n  \"\"\";",
        "/* a\n%masks\n*/",
        "// x = %masks",
        "var s = \"a\\\" = %masks\";",
        "int r = 19 // why\n  %width\n  + 1;",
        "int size = 4; int r = 19;\r\nr\r\n%size",
        "f(19\n%size\n)",
        "var r = switch (n) { default -> 7; }\n%width",
        "x\n%Math.abs(y)",
        "x %size"
      })
  void javaIsNoMagic(String code) {
    assertThat(magics(code)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# it's a comment\n",
        "char c = '\"'; // \"\"\"\n",
        "var s = \"/*\";\n  ",
        "display(d.masks())\n",
        "for (;;) {}\n",
        "var shown = "
      })
  void aMagicMayFollowJava(String java) {
    assertThat(magics(java + "%masks\nint x;")).containsExactly("%masks");
  }

  private static List<String> magics(String code) {
    return CellScanner.magics(code, Magics.names()::contains).stream()
        .map(call -> code.substring(call.start(), call.end()))
        .toList();
  }
}
