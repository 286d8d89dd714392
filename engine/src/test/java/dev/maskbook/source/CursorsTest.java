package dev.maskbook.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class CursorsTest {
  private static final Comments COMMENTS = Comments.lines("#", "//").andBlocks();

  private static TokenCursor<Lexeme.Plain> tokens(String text) {
    return TokenCursor.of(
        new TextCursor(Source.of("t", text), COMMENTS), Pattern.compile("\\w+|->"));
  }

  @Test
  void tokensPassCommentsAndStayAtTheEnd() {
    TokenCursor<Lexeme.Plain> tokens = tokens("f(a, /* x */ bc) # y\n-> // z");
    Lexeme first = tokens.next();
    Lexeme open = tokens.expect("(");
    assertThat(tokens.list(() -> tokens.next().text())).containsExactly("a", "bc");
    tokens.close(")", open);
    assertThat(tokens.since(first).text()).isEqualTo("f(a, /* x */ bc)");
    assertThat(tokens.accept("-", "=")).isFalse();
    assertThat(tokens.accept("->")).isTrue();
    assertThat(tokens.next().isEnd()).isTrue();
    assertThat(tokens.peek().span().start()).isEqualTo(tokens.previous().end());
  }

  @Test
  void errorsSayWhatWasFoundAndWhere() {
    TokenCursor<Lexeme.Plain> tokens = tokens("(\n\u0001");
    Lexeme open = tokens.next();
    assertThatThrownBy(() -> tokens.close(")", open))
        .hasMessageContaining("line 2, column 1")
        .hasMessageContaining("Expected ')' to close the '(' of line 1, but found U+0001.");
    assertThatThrownBy(() -> tokens("").expect("a")).hasMessageContaining("but nothing follows");
    assertThatThrownBy(() -> tokens("a /*/").next())
        .hasMessageContaining("column 3: This comment is never closed");
  }

  @Test
  void cursorSeesNothingBeyondItsPart() {
    TextCursor text = new TextCursor(Source.of("t", "ab /*\n*/ cd").span(1, 10), COMMENTS);
    assertThat(text.takeWhile(TextCursor::isWordPart).text()).isEqualTo("b");
    assertThat(text.skipBlank()).isTrue();
    assertThat(text.sees("cd")).isFalse();
    assertThat(text.next()).isEqualTo('c');
    assertThat(text.next()).isEqualTo(TextCursor.END);
  }

  @Test
  void endlessRecursionIsRefused() {
    assertThatThrownBy(() -> descend(new Nesting(), tokens("(").peek().span()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("line 1");
  }

  private static int descend(Nesting nesting, Span span) {
    return nesting.within(span, () -> descend(nesting, span));
  }
}
