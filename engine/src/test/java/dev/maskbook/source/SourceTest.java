package dev.maskbook.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

class SourceTest {
  @Test
  void typesetTextBecomesWhatWasTyped() {
    assertThat(Source.of("x", "ﬁrst :– ‘a’, “b”, 3−1 ˆ c’").plain("").text())
        .isEqualTo("first :- 'a', \"b\", 3-1 ^ c'");
  }

  @Test
  void aLatin1CommentDoesNotSpoilTheUtf8AroundIt() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.writeBytes("\uFEFFGröße\u00A0= a’ − ﬂag\n".getBytes(StandardCharsets.UTF_8));
    bytes.writeBytes("# Maß für É".getBytes(StandardCharsets.ISO_8859_1));
    assertThat(Source.decode("x", bytes.toByteArray()).text())
        .isEqualTo("Größe = a’ − ﬂag\n# Ma\uFFFD f\uFFFDr \uFFFD");
  }

  @Test
  void utf32IsNotTakenForUtf16() {
    for (String encoding : List.of("UTF-32LE", "UTF-32BE")) {
      assertThat(Source.decode("x", "\uFEFFy = é".getBytes(Charset.forName(encoding))).text())
          .isEqualTo("y = é");
    }
  }

  @Test
  void aMessageShortensAnEndlessWord() {
    assertThat(new InputException("Found '" + "a".repeat(1_000_000) + "' here.").getMessage())
        .hasSizeLessThan(400)
        .endsWith("aaa' here.");
  }

  @Test
  void aMessageCannotSteerTheTerminal() {
    assertThat(new InputException("Found '\u001B[2J'.")).hasMessage("Found '?[2J'.");
  }

  @Test
  void textBetweenStraightQuotesStays() {
    assertThat(Source.of("x", "\"it’s – ok\" – \"open –\n– \"").plain("\"").text())
        .isEqualTo("\"it’s – ok\" - \"open -\n- \"");
  }

  @Test
  void namesThatLookAlikeAreOne() {
    assertThat(Source.of("x", "\"ﬂag\" Gro\u0308\u00ADße").plain("\"").text())
        .isEqualTo("\"flag\" Größe");
  }

  @Test
  void aCellsBodyStillStartsAfterItsMagic() {
    Source body = Source.of("cell", "%%logic ﬁ\nﬁ").rest("body", 10).plain("");
    assertThat(body.text().substring(body.start())).isEqualTo("fi");
  }
}
