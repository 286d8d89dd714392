package dev.maskbook.formats.rules;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.gates.rules.RuleBase;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import org.junit.jupiter.api.Test;

class RuleLimitsTest {
  @Test
  void statementsOtherThanRulesCountToo() {
    Source endless = Source.of("x", "gate g(a, b) = a*b\n".repeat(100_000));
    assertThatThrownBy(() -> RuleReader.read(endless, RuleBase.EMPTY))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("line 20001", "statements in a file");
  }
}
