package dev.maskbook.formats.aiger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.formats.LogicContract;
import dev.maskbook.formats.Reading;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.run.Monitor;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class AigerBinaryContractTest extends LogicContract {
  private static final String BODY = "aig 7 2 2 1 3\n13 1\n14 8\n14\n\3\5\1\7\2\3";
  private static final String SYMBOLS = "i0 flag\nl0 state\no0 first\n";

  @Override
  protected String suffix() {
    return "aig";
  }

  @Override
  protected String sample() {
    return null;
  }

  @Override
  protected byte[] bytes() {
    return (BODY + SYMBOLS + "c\n").getBytes(StandardCharsets.ISO_8859_1);
  }

  private static Reading read(String content) {
    return AigerReader.read(
        "t.aig", content.getBytes(StandardCharsets.ISO_8859_1), "t", Monitor.NONE);
  }

  @Test
  void aFileCutAnywhereButBetweenSymbolsIsRefused() {
    String whole = BODY + SYMBOLS;
    for (int end = "aig ".length(); end < whole.length(); end++) {
      String part = whole.substring(0, end);
      if (end < BODY.length() || (end > BODY.length() && !part.endsWith("\n"))) {
        assertThatThrownBy(() -> read(part)).hasMessageContainingAll("t.aig, byte", "file ends");
      }
    }
  }

  @Test
  void convertedLineEndsAreRefused() {
    assertThatThrownBy(() -> read(BODY.replace("\n", "\r\n")))
        .hasMessageContaining("copied as text");
  }

  @Test
  void aHeaderThatClaimsTooMuchIsRefused() {
    assertThatThrownBy(() -> read("aig 1000000000 1000000000 0 1 0\n2\n"))
        .hasMessageContainingAll("byte 0", "100,000 inputs");
    assertThatThrownBy(() -> read("aig 999999999999 1 0 1 0\n2\n")).hasMessageContaining("limit");
  }

  @Test
  void aChainOfAMillionGatesNeedsNoStack() {
    int gates = 1_000_000;
    // Each gate is the complement of the one before, and the one before that.
    String header = "aig " + (gates + 2) + " 2 0 1 " + gates + "\n" + 2 * (gates + 2) + "\n";
    assertThat(read(header + "\1\3".repeat(gates)).logic().ands()).isEqualTo(gates);
  }

  @Override
  protected void use(Path file) {
    AigerReader.read(file.toString(), UserFiles.bytes(file), "sample", Monitor.NONE);
  }
}
