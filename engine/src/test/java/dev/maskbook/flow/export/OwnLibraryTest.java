package dev.maskbook.flow.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.Overwrite;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.pdk.FoundryLibrary;
import dev.maskbook.formats.pdk.ProcessCorner;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.library.Pin;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Judges;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OwnLibraryTest {
  private static final String GATES =
      """
      format: 2
      name: few
      gates:
        zero: [{y: "!vdd", n: 2, p: 2}]
        one: [{y: "!gnd", n: 2, p: 4}]
        inv: [{y: "!a", n: 2, p: 4}]
        aoi21: [{y: "!(a*b + c)", n: 3, p: 4}]
        nor2: [{y: "!(a + b)", n: 2, p: 8}]
      """;

  private static final String COUNTER =
      """
      .model count
      .inputs clk clear_n
      .outputs low high
      .names low next_low
      0 1
      .names low high next_high
      01 1
      10 1
      .subckt $_DFF_PN0_ C=clk D=next_low R=clear_n Q=low
      .subckt $_DFF_PN0_ C=clk D=next_high R=clear_n Q=high
      """;

  @TempDir static Path folder;

  private static Settings settings;
  private static Path cells;

  @BeforeAll
  static void writeTheLibrary() {
    String catalog = UserFiles.packed("catalogs", "static-cmos.yaml").text();
    String storage =
        "storage:\n"
            + catalog.substring(catalog.indexOf("  dff_clear:"), catalog.indexOf("  dff_set:"))
            + catalog.substring(catalog.indexOf("  latch_low:"));
    settings = few("few.yaml", GATES + storage);
    cells = write(settings, "cells", OwnLibrary.Simulator.BUILT_IN);
  }

  private static Settings few(String file, String catalog) {
    Path path = Judges.write(folder.resolve(file), catalog);
    return Settings.DEFAULT.withTech("sky130").withCorner("ss").withLib(path.toString());
  }

  private static Path write(Settings asked, String name, OwnLibrary.Simulator simulator) {
    new OwnLibrary(asked).write(folder.resolve(name), simulator, Overwrite.DEFAULT, Monitor.NONE);
    return folder.resolve(name);
  }

  private static Library read(Path library) {
    return FoundryLibrary.find(library.toString(), null).orElseThrow().at(ProcessCorner.SLOW);
  }

  private static Design counter() {
    return Design.parse(
        Source.of("count", COUNTER),
        "blif",
        Settings.DEFAULT.withTech("sky130").withLib(cells.toString()));
  }

  @Test
  void everyCellReadsBackWithItsFunctionAndItsChecks() {
    Library library = read(cells);
    for (GateType written : settings.library(settings.technology()).types().toList()) {
      assertThat(library.types())
          .filteredOn(type -> type.name().equals("sky130_few__" + written.name() + "_1"))
          .singleElement()
          .extracting(GateType::inputs, GateType::function, GateType::storage)
          .containsExactly(written.inputs(), written.function(), written.storage());
    }
    assertThat(library.family(library.buffer().orElseThrow()))
        .hasSize(5)
        .map(buffer -> -buffer.pins().get(0).arcs().get(0).rise().at(0.1, 0.2))
        .isSorted();
    GateType flipFlop =
        library.storage().stream().filter(GateType::isFlipFlop).findFirst().orElseThrow();
    assertThat(flipFlop.pins().get(flipFlop.dataPin()).margin(Pin.Check.Kind.SETUP, true, 0.1, 0.1))
        .isBetween(0.05, 1.0);
    assertThat(flipFlop.pins().get(flipFlop.inputs().indexOf("clear_n")).checks())
        .map(Pin.Check::kind)
        .containsExactly(
            Pin.Check.Kind.RECOVERY, Pin.Check.Kind.REMOVAL, Pin.Check.Kind.PULSE_WIDTH);
  }

  @Test
  void everyInputHasAnEnergyForEachTransitionTime() {
    String text = UserFiles.text(cells.resolve("sky130_few__ss.lib")).text();
    List<List<Double>> tables =
        Pattern.compile("rise_power.*\\s+values \\(\"(.*)\"")
            .matcher(text)
            .results()
            .map(table -> Stream.of(table.group(1).split(", ")).map(Double::valueOf).toList())
            .toList();
    assertThat(tables)
        .hasSizeGreaterThanOrEqualTo(
            read(cells).types().mapToInt(type -> type.inputs().size()).sum())
        .allSatisfy(row -> assertThat(row).hasSize(5).allMatch(pj -> pj >= 0 && pj < 1))
        .anySatisfy(row -> assertThat(row).isSorted().doesNotHaveDuplicates());
  }

  @Test
  void aDesignOfItsCellsPassesTheJudge() {
    Design design = counter();
    assertThat(design.check().violations()).isEmpty();
    List<Path> files = design.export(folder.resolve("judged"), List.of("gds", "spice"));
    Judges.Run verdict = Judges.sky130(files.get(0), "--spice", files.get(1));
    assertThat(verdict.status()).as(verdict.output()).isZero();
  }

  @Test
  void yosysFindsTheLibertyAndTheModelsAlikeAndOpenStaTimesThem() {
    Judges.require("yosys", "yosys");
    Judges.require("sta", "opensta");
    Path netlist = counter().export(folder.resolve("timed"), List.of("v")).get(0);
    Path liberty = cells.resolve("sky130_few__ss.lib");
    String flat =
        "; read_verilog "
            + netlist
            + "; prep -flatten -top count; async2sync; rename count %s; design -stash %1$s; ";
    Judges.Run proof =
        Judges.run(
            folder,
            "yosys",
            "-p",
            "read_liberty "
                + liberty
                + String.format(flat, "gold")
                + "read_verilog "
                + cells.resolve("sky130_few.v")
                + String.format(flat, "gate")
                + "design -copy-from gold gold; design -copy-from gate gate; miter -equiv -flatten"
                + " -make_assert gold gate both; sat -verify -prove-asserts -set-init-zero -seq 6"
                + " both");
    assertThat(proof.status()).as(proof.output()).isZero();
    String script =
        "read_liberty %s\nread_verilog %s\nlink_design count\ncreate_clock -period 5 clk\nreport_checks\nexit\n"
            .formatted(liberty, netlist);
    assertThat(
            Judges.run(
                    folder, "sta", "-no_splash", Judges.write(folder.resolve("time.tcl"), script))
                .output())
        .contains("library setup time", "slack (MET)")
        .doesNotContain("Warning", "Error");
  }

  @Test
  void ourOwnSimulationGivesNearlyTheTablesOfNgspice() {
    Judges.require("ngspice", "ngspice");
    Judges.sky130A();
    Library ours = read(cells);
    Library real = read(write(few("gates.yaml", GATES), "real", OwnLibrary.Simulator.NGSPICE));
    assertThat(real.gates()).hasSameSizeAs(ours.gates());
    for (GateType gate : real.gates()) {
      for (int i = 0; i < gate.inputs().size(); i++) {
        Pin wanted = gate.pins().get(i);
        Pin pin = ours.gate(gate.name()).orElseThrow().pins().get(i);
        double load = 4 * wanted.load();
        assertThat(pin.load() / wanted.load()).as(gate + ", load").isCloseTo(1, within(0.1));
        assertThat(
                pin.arcs().get(0).rise().at(0.1, load) / wanted.arcs().get(0).rise().at(0.1, load))
            .as(gate + ", rise")
            .isCloseTo(1, within(0.15));
        assertThat(
                pin.arcs().get(0).fall().at(0.1, load) / wanted.arcs().get(0).fall().at(0.1, load))
            .as(gate + ", fall")
            .isCloseTo(1, within(0.15));
      }
    }
  }

  @Test
  void whatCannotBeMadeIsRefusedWithTheReason() {
    assertThatThrownBy(() -> new OwnLibrary(Settings.DEFAULT))
        .hasMessageContaining("scn3me lacks them");
    assertThatThrownBy(() -> new OwnLibrary(settings.withLib("pairs")))
        .hasMessageContaining("have no transistors");
    assertThatThrownBy(() -> new OwnLibrary(settings.withCorner("sf")))
        .hasMessageContaining("only for tt, ss, ff");
    assertThatThrownBy(
            () -> write(settings.withPdk(folder.toString()), "none", OwnLibrary.Simulator.NGSPICE))
        .hasMessageContaining("Set PDK_ROOT, or give --pdk");
    assertThat(folder.resolve("none")).doesNotExist();
  }
}
