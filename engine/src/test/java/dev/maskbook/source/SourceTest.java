package dev.maskbook.source;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SourceTest {
  @Test
  void typesetTextBecomesWhatWasTyped() {
    assertThat(Source.of("x", "ﬁrst :– ‘a’, “b”, 3−1 ˆ c’").plain("").text())
        .isEqualTo("first :- 'a', \"b\", 3-1 ^ c'");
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
