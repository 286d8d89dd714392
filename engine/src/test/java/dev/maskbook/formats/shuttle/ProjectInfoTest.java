package dev.maskbook.formats.shuttle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.technology.ShuttleReader;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.ReaderContract;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProjectInfoTest extends ReaderContract {
  private static final List<String> SIZES = ShuttleReader.sizes();

  @Override
  protected String suffix() {
    return "yaml";
  }

  @Override
  protected String sample() {
    return """
    project:
      title: "Lamp"
      author: "A student"
      discord: ""
      clock_hz: 10_000_000 # or 0
      tiles: "1x2"
      top_module: "tt_um_lamp"
      source_files:
        - "lamp.v"
    pinout:
      ui[0]: "switch"
      ui[1]: ""
      uo[7]: "lamp"
    yaml_version: 6
    """;
  }

  @Override
  protected Object read(Path file) {
    return ProjectInfo.read(UserFiles.text(file), SIZES);
  }

  @Override
  protected int damagedFiles() {
    return 100;
  }

  private static ProjectInfo parse(String text) {
    return ProjectInfo.read(Source.of("info.yaml", text), SIZES);
  }

  @Test
  void anOldVersionSaysTheSameAsThePresentOne() {
    ProjectInfo old =
        parse(
            """
            yaml_version: 4
            project:
              wokwi_id: 0
              source_files: [lamp.v]
              top_module: tt_um_lamp
              tiles: 1x2
            documentation:
              author: A student
              title: Lamp
              clock_hz: 10000000
              inputs: [switch, ""]
              outputs: [~, ~, ~, ~, ~, ~, ~, lamp]
            """);
    assertThat(parse(old.write())).isEqualTo(parse(sample()));
    assertThat(old.pinout()).isEqualTo(Map.of("ui[0]", "switch", "uo[7]", "lamp"));
    assertThat(old.clockHz()).isEqualTo(10_000_000);
  }

  @Test
  void textsStayTexts() {
    Map<String, String> texts = Map.of("title", "a: \"b\" # c\\\nd", "author", "- [é]");
    ProjectInfo info =
        new ProjectInfo(6, texts, "tt_um_a", List.of("a b.v"), "1x1", 0, Map.of("ui[0]", "*x"));
    assertThat(parse(info.write())).isEqualTo(info);
  }

  @Test
  void analogPinsAreRefused() {
    assertThatThrownBy(() -> parse(sample().replace("  tiles:", "  analog_pins: 2\n  tiles:")))
        .hasMessageContainingAll("line 6", "only digital");
  }

  @Test
  void bothKindsOfConfigurationGiveTheSameSettings(@TempDir Path json, @TempDir Path tcl) {
    Judges.write(
        json.resolve("config.json"),
        """
        {"//": "a", "//": "b", "CLOCK_PERIOD": 9, "IO_DELAY_CONSTRAINT": 10, "PNR_SDC_FILE": "dir::my.sdc",
         "pdk::sky130*": {"CLOCK_PERIOD": 12.5}, "pdk::gf180*": {"CLOCK_PERIOD": 40}}
        """);
    Judges.write(
        tcl.resolve("config.tcl"),
        """
        set here [file dirname [file normalize [info script]]]
        source $here/user_config.tcl
        # set ::env(CLOCK_PERIOD) 40
        set ::env(CLOCK_PERIOD) [expr 1000.0 / 80]
        set ::env(IO_PCT) {0.1}
        set ::env(PNR_SDC_FILE) "$::env(DESIGN_DIR)/my.sdc"
        """);
    for (Path folder : List.of(json, tcl)) {
      FlowConfig config = FlowConfig.in(folder);
      assertThat(config.number("CLOCK_PERIOD")).isEqualTo(12.5);
      assertThat(config.number("IO_DELAY_CONSTRAINT")).isEqualTo(10);
      assertThat(config.number("IO_PCT")).isEqualTo(0.1);
      assertThat(config.paths("PNR_SDC_FILE")).containsExactly(folder.resolve("my.sdc"));
    }
    Judges.write(json.resolve("config.json"), "{\n\"CLOCK_PERIOD\" 20}");
    assertThatThrownBy(() -> FlowConfig.in(json)).hasMessageContainingAll("config.json", "line 2");
  }
}
