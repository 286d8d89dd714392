package dev.maskbook.formats.values;

import static dev.maskbook.testing.Bombs.MANY;
import static dev.maskbook.testing.Bombs.bomb;
import static dev.maskbook.testing.Bombs.nested;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.formats.UserFiles;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.source.ValueType;
import dev.maskbook.testing.ReaderContract;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ValueFilesTest extends ReaderContract {
  private static final ValueType BYTE = new ValueType.Row(7, 0, ValueType.BIT);
  private static final List<ValueType.Field> FIELDS =
      List.of(new ValueType.Field("flag", ValueType.BIT), new ValueType.Field("random", BYTE));
  private static final Map<String, ValueType> TYPES =
      Map.of(
          "first", BYTE,
          "s", new ValueType.Structure(FIELDS),
          "u", new ValueType.Union(FIELDS),
          "q", new ValueType.Sequence(3, BYTE),
          "wide", new ValueType.Row(99_999, 0, ValueType.BIT));

  @Override
  protected String suffix() {
    return "txt";
  }

  @Override
  protected String sample() {
    return """
    first = -3..2, 0x1F*2, 0b1x0z0000, X; s = (flag: 1, random: -1), (0, 5r12)
    u = random: 7, flag: true, q = (1, -2, 3) other = RANDOM
    """;
  }

  @Override
  protected String commented(String words) {
    return null;
  }

  @Override
  protected Object read(Path file) {
    return read(UserFiles.text(file));
  }

  private static List<String> read(Source source) {
    return ValueReader.read(source, name -> TYPES.getOrDefault(name.text(), ValueType.BIT)).stream()
        .map(assignment -> assignment.name() + "=" + assignment.steps())
        .toList();
  }

  @Test
  void anEllipsisIsARange() {
    assertThat(read(Source.of("values", "b=0…1"))).containsExactly("b=[0, 1]");
  }

  static Stream<Arguments> bombs() {
    return Stream.of(
        bomb("repeats", "b=1*99999999999999999999", "100,000 steps"),
        bomb("digits", "first=" + "9".repeat(MANY), "digits in a value"),
        bomb("parentheses", "first=" + nested("(", "1", ")", MANY), "Expected a value"),
        bomb("wide steps in several parts", "wide=0*600 wide=0*600", "bits given"));
  }

  @ParameterizedTest
  @MethodSource
  void bombs(String text, String refusal) {
    assertThatThrownBy(
            () ->
                ValueReader.read(
                    Source.of("values", text),
                    name -> TYPES.getOrDefault(name.text(), ValueType.BIT)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("values, line 1", refusal);
  }
}
