package dev.maskbook.formats.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class YamlValueTest {
  private static YamlValue read(String text) {
    return YamlValue.read(Source.of("f.yaml", "format: 1\n" + text), 1);
  }

  @Test
  void bombsAreRefusedWithTheirPlace() {
    String laughs =
        IntStream.range(1, 90)
            .mapToObj(i -> "a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ",").repeat(9) + "]\n")
            .collect(Collectors.joining("", "a0: &a0 [x]\n", ""));
    Map.of(
            laughs,
            "aliases",
            "a: " + "[".repeat(100_000),
            "levels of nesting",
            "a:\n" + "- ".repeat(100_000) + "x",
            "levels of nesting",
            "a: " + "x".repeat(1_000_000),
            "characters",
            "a: \u0007",
            "U+0007",
            "a: !!java.io.File [x]",
            "not valid YAML")
        .forEach(
            (text, message) ->
                assertThatThrownBy(() -> read(text))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll("f.yaml, line ", message));
  }

  @Test
  void anAliasStandsForItsValueAndIsNeverExpanded() {
    YamlValue file = read("a: &loop [7, *loop]");
    assertThat(file.get("a").items().get(1).items().get(0).integer(0, 9)).isEqualTo(7);
  }

  @Test
  void tabsMayIndentUnlessSpacesDoToo() {
    assertThat(read("a:\n\tb:\t1\n\tc: 2").get("a").get("c").integer(0, 9)).isEqualTo(2);
    assertThatThrownBy(() -> read("a:\n\tb: 1\n  c: 2"))
        .hasMessageContainingAll("line 3", "with a tab");
  }
}
