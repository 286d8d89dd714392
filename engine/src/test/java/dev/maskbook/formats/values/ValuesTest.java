package dev.maskbook.formats.values;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.source.ValueType;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValuesTest {
  private static final ValueType NIBBLE = new ValueType.Row(3, 0, ValueType.BIT);
  private static final List<ValueType.Field> FIELDS =
      List.of(new ValueType.Field("sign", ValueType.BIT), new ValueType.Field("size", NIBBLE));
  private static final Map<String, ValueType> TYPES =
      Map.of(
          "b", ValueType.BIT,
          "n", NIBBLE,
          "r", new ValueType.Row(1, 2, NIBBLE),
          "s", new ValueType.Structure(FIELDS),
          "u", new ValueType.Union(FIELDS),
          "q", new ValueType.Sequence(3, ValueType.BIT),
          "w", new ValueType.Sequence(0, new ValueType.Structure(FIELDS)));

  private static String read(String text) {
    return ValueReader.read(Source.of("values", text), name -> TYPES.get(name.text())).stream()
        .map(assignment -> String.join(" ", assignment.steps()))
        .collect(Collectors.joining("; "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          n=12,0xC,0b11_00,0o14,16rc,5r22,-4,(1,1,0,0),[1,1,0,0] | 1100 1100 1100 1100 1100 1100 1100 1100 1100
          n = x, Z, 0b1x0z               | XXXX ZZZZ 1X0Z
          n=-1..1,3..2,7*2               | 1111 0000 0001 0011 0010 0111 0111
          b=true,0, n=1; r=(1, 0xf)      | 1 0; 0001; 00011111
          s=(1,2),(size: 2, sign: 1),(sign=1,size=x) | 10010 10010 1XXXX
          u=sign:1,size:3                | 01000 10011
          q=(1,0,1) q=1,0*2              | 1 0 1; 1 0 0
          w=(1,2),(0,3) w=((1,2),(0,3))  | 10010 00011; 10010 00011
          """)
  void readsEveryForm(String text, String bits) {
    assertThat(read(text)).isEqualTo(bits);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          n=16          | column 3: This does not fit
          n=-9          | holds -8 to 15
          n=1.5         | not a whole number
          n=2r12        | not a whole number
          n=99r1        | not a whole number
          n=0b1x        | every bit must be written
          n=            | Expected a value of type [3:0]BIT
          n=1,          | Expected a value
          n=x..3        | A range runs from one number to another
          n=1*0         | at least one step
          b=0101        | Steps are separated by commas
          r=5           | such as (0, 0)
          r=(1)         | has 2 parts, not 1
          r=(1,2,3)     | has only 2 parts
          r=(1,2        | Expected ')'
          s=(sing:1,2)  | Did you mean 'sign'?
          s=(size:1,2)  | size already has a value
          u=1           | such as sign: 0
          q=1,0         | takes 3 elements, not 2
          """)
  void placesMistakes(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private static ValueType type(Random random, int depth) {
    int kind = depth == 0 ? random.nextInt(2) : random.nextInt(5);
    List<ValueType.Field> fields =
        kind < 3
            ? List.of()
            : IntStream.range(0, 1 + random.nextInt(3))
                .mapToObj(i -> new ValueType.Field("f" + i, type(random, depth - 1)))
                .toList();
    return switch (kind) {
      case 0 -> ValueType.BIT;
      case 1 -> new ValueType.Row(random.nextInt(80), random.nextInt(3), ValueType.BIT);
      case 2 -> new ValueType.Row(random.nextInt(3), random.nextInt(3), type(random, depth - 1));
      case 3 -> new ValueType.Structure(fields);
      default -> new ValueType.Union(fields);
    };
  }

  @Test
  void whatIsWrittenIsReadBack() {
    Random random = new Random(1);
    for (int round = 0; round < 2000; round++) {
      ValueType type = type(random, 3);
      Notation notation =
          round % 3 == 0 ? new Notation(10, true) : new Notation(2 + random.nextInt(35), false);
      String bits =
          random
              .ints(type.bits(), 0, round % 2 == 0 ? 2 : 4)
              .mapToObj(i -> "01XZ".substring(i, i + 1))
              .collect(Collectors.joining());
      String written = notation.write(type, bits);
      String again =
          ValueReader.read(Source.of("values", "v=" + written), name -> type).get(0).steps().get(0);
      // A union's unused bits are not written.
      assertThat(type.toString().contains("UNION") ? notation.write(type, again) : again)
          .isEqualTo(type.toString().contains("UNION") ? written : bits);
    }
  }
}
