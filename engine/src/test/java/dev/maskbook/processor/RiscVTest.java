package dev.maskbook.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.UserFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The system property {@code rv32i.programs} sets how many are run; {@code rv32i.masks} names a
 * style to run one in.
 */
class RiscVTest {
  private static final String SPEC = UserFiles.text(Path.of("..", "examples", "rv32i.pl")).text();
  private static final Design DESIGN = Oracles.design(SPEC, Settings.DEFAULT);

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("rv32i.programs", 4));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyInstructionLeavesWhatTheModelAndSwiPrologLeave(int seed, @TempDir Path folder) {
    RiscVProgram program = new RiscVProgram(seed, 3);
    RiscVModel model = new RiscVModel(program.instructions);
    assertThat(model.executed).hasSize(RiscVModel.Mnemonic.values().length - 1);
    assertThat(Oracles.prolog(SPEC, program.facts(), folder)).isEqualTo(model.memory());
    for (String level :
        seed == 0 ? List.of("spec", "transfers", "gates") : List.of("spec", "transfers")) {
      Run run = DESIGN.run(program.facts(), level);
      assertThat(run.memory()).as(level).isEqualTo(model.memory());
      assertThat(run.halted()).isTrue();
      assertThat(run.warnings()).isEmpty();
    }
  }

  /**
   * A multiplication, a misaligned lw and sh, an unknown load, store, branch and shift, and zeros.
   */
  @ParameterizedTest
  @ValueSource(
      ints = {
        0x02000033,
        0x00202083,
        0x000010a3,
        0x00006083,
        0x00003023,
        0x00002263,
        0x40001013,
        0
      })
  void whatIsNotRv32iHalts(int word) {
    String program = "mem(0, " + word + "). mem(4, 0x04002023).";
    for (String level : List.of("spec", "transfers")) {
      Run run = DESIGN.run(program, level);
      assertThat(run.halted()).isTrue();
      assertThat(run.memory()).isEqualTo(Map.of(0L, (long) word, 4L, 0x04002023L));
    }
  }

  @Test
  void theNotebookShowsTheSameText() throws IOException {
    JsonNode cells =
        new ObjectMapper().readTree(Path.of("..", "notebooks", "paper-asp.ipynb").toFile());
    assertThat(cells.findValues("source"))
        .map(
            lines ->
                StreamSupport.stream(lines.spliterator(), false)
                    .map(JsonNode::asText)
                    .collect(Collectors.joining()))
        .contains("%%isa rv32i --no-masks\n" + SPEC.stripTrailing());
  }

  @Test
  void theZeroRegisterHasNoFlipFlops() {
    assertThat(DESIGN.processor().summary()).containsEntry("file_words", 31);
  }

  @Test
  @EnabledIfSystemProperty(named = "rv32i.masks", matches = ".+")
  void theTransistorsInTheMasksRunEveryInstruction() {
    Design chip = DESIGN.with(Settings.DEFAULT.withStyle(System.getProperty("rv32i.masks")));
    RiscVProgram program = new RiscVProgram(0, 1);
    assertThat(chip.check().isClean()).isTrue();
    Run run = chip.run(program.facts(), "masks");
    assertThat(run.memory()).isEqualTo(new RiscVModel(program.instructions).memory());
    assertThat(run.cycles()).isEqualTo(chip.run(program.facts(), "transfers").cycles());
  }
}
