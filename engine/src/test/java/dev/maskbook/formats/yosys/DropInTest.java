package dev.maskbook.formats.yosys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.Overwrite;
import dev.maskbook.testing.Judges;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An exported netlist does in Icarus what its source does, or the source is refused. */
class DropInTest {
  private static final Path CASES =
      Judges.HOME.resolve("engine/src/test/resources/dev/maskbook/formats/yosys").toAbsolutePath();

  @TempDir Path folder;

  @BeforeEach
  void requireJudges() {
    Judges.require("yosys", "yosys");
    Judges.require("iverilog", "iverilog");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "asc_ports.v",
        "order.v",
        "sign.v",
        "neg_index.v",
        "power_pins.v",
        "arst.v",
        "arst_ternary.sv",
        "setreset.v",
        "rom_fill.v",
        "rom_hier.v",
        "rom_we0.v",
        "hier_ref.v",
        "concat_signed.v",
        "gen_implicit.v",
        "if_full.v",
        "loop_latch.sv",
        "chisel_auto.sv",
        "chisel_pattern.sv",
        "unpacked_port.sv",
        "pkg_import.sv",
        "specify_if.v",
        "tb_task.v",
        "multi_top.v multi_leaf.v",
        "partw.v",
        "memneg.v",
        "memsidx.v",
        "overlap.v",
        "unique_dflt.sv",
        "controls.v"
      })
  void theNetlistRunsAsItsSource(String names) {
    List<Path> files = Stream.of(names.split(" ")).map(CASES::resolve).toList();
    Design design = Design.read(files, Settings.DEFAULT);
    Path reference = CASES.resolve(design.name() + ".ref");
    assertSame(design, Files.exists(reference) ? List.of(reference) : files);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"header", "tables", "cases", "holds", "buses", "two_ports", "decoders", "gathers"})
  void soDoOthersOfEachKind(String top) {
    Path file = CASES.resolve("second.sv");
    assertSame(Design.read(file, Settings.DEFAULT.withTop(top)), List.of(file));
  }

  @ParameterizedTest
  @CsvSource({
    "real_compare, 2, real number,",
    "udp, 4, primitives,",
    "twoconst, 2, several drivers,",
    "init, 1, initial value, initial-values",
    "ramini, 1, initial value, initial-values",
    "sens_list, 2, sensitivity list, sensitivity",
    "typo, 3, cary, undriven",
    "unconn, 2, u/b, undriven"
  })
  void theRestAreRefusedAtTheirLines(String name, int line, String words, String kind) {
    Path file = CASES.resolve(name + ".v");
    assertThatThrownBy(Design.read(file)::logic)
        .hasMessageContainingAll(name + ".v, line " + line + ",", words);
    if (kind != null) {
      assertThat(Design.read(file, Settings.DEFAULT.withAllow(kind)).gates().gates()).isNotEmpty();
    }
  }

  private void assertSame(Design design, List<Path> sources) {
    List<Object> command =
        new ArrayList<>(List.of(Judges.HOME.resolve("tools/judge-verilog").toAbsolutePath()));
    command.addAll(design.export(folder, List.of("v"), Overwrite.DEFAULT));
    command.addAll(
        List.of(
            "--top",
            design.logic().name(),
            "--steps",
            Integer.getInteger("maskbook.steps", 1500),
            "--source"));
    command.addAll(sources);
    assertThat(Judges.run(folder, command.toArray()).output()).contains("\"same\": true");
  }
}
