package dev.maskbook.formats.pdk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.testing.SmallLiberty;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FoundryLibraryTest {
  private static final String NAME = "sky130_fd_sc_xx";

  @TempDir Path root;

  private void write(String file, String text) throws IOException {
    Files.createDirectories(root.resolve(file).getParent());
    Files.writeString(root.resolve(file), text);
  }

  /** As crowded as a full installation is. */
  private void install(String variant) throws IOException {
    String folder = variant + "/libs.ref/" + NAME + "/";
    write(folder + "lib/" + NAME + "__ss_100C_1v60.lib", SmallLiberty.text(2));
    write(folder + "lib/" + NAME + "__tt_025C_1v80.lib", SmallLiberty.text(1));
    write(folder + "lib/" + NAME + "__ff_n40C_1v95.lib", SmallLiberty.text(0.5));
    for (String file :
        List.of(
            "lib/@__ss_100C_1v40.lib",
            "lib/@__ff_n40C_1v95_ccsnoise.lib",
            "lib/sky130_ef_sc_xx__fakediode.lib",
            "lef/@.lef",
            "lef/sky130_ef_sc_xx.lef",
            "techlef/@__max.tlef",
            "techlef/@__nom.tlef",
            "gds/@.gds",
            "spice/@.spice",
            "spice/sky130_ef_sc_xx__decap_12.spice")) {
      write(folder + file.replace("@", NAME), "never read");
    }
  }

  private FoundryLibrary find(String name) {
    return FoundryLibrary.find(name, root.toString()).orElseThrow();
  }

  @Test
  void picksTheCornersAndTheLibrarysOwnFiles() throws IOException {
    install("sky130B");
    install("sky130A");
    FoundryLibrary found = find(NAME);
    assertThat(
            Stream.of(ProcessCorner.values())
                .map(
                    corner ->
                        found
                            .at(corner)
                            .inverter()
                            .orElseThrow()
                            .pins()
                            .get(0)
                            .arcs()
                            .get(0)
                            .rise()
                            .at(0, 0)))
        .containsExactly(0.2, 0.1, 0.05);
    Path folder = root.resolve("sky130A/libs.ref/" + NAME);
    assertThat(found.lefs())
        .containsExactly(
            folder.resolve("techlef/" + NAME + "__nom.tlef"),
            folder.resolve("lef/" + NAME + ".lef"));
    assertThat(found.gds()).contains(folder.resolve("gds/" + NAME + ".gds"));
    assertThat(found.spice()).contains(folder.resolve("spice/" + NAME + ".spice"));
    assertThat(find(folder.toString())).isEqualTo(found);
    assertThat(find(found.liberty().get(ProcessCorner.FAST).toString()).lefs())
        .isEqualTo(found.lefs());
  }

  @Test
  void takesTheVersionThatCielHasEnabled() throws IOException {
    install("ciel/sky130/versions/aaa/sky130A");
    install("ciel/sky130/versions/bbb/sky130A");
    write("ciel/sky130/current", "bbb\n");
    assertThat(find(NAME).gds().orElseThrow()).startsWith(root.resolve("ciel/sky130/versions/bbb"));
  }

  @Test
  void leavesOutWhatThePdkKeepsOutOfLayouts() throws IOException {
    install("sky130A");
    write(
        "sky130A/libs.tech/openlane/" + NAME + "/drc_exclude.cells",
        "# faulty\r\nx_xor\r\nx_*22 \r\n");
    write("sky130A/libs.tech/openlane/" + NAME + "/no_synth.cells", "x_mux\n");
    Library library = find(NAME).at(ProcessCorner.SLOW);
    assertThat(library.types().map(GateType::name))
        .contains("x_mux", "x_adder")
        .doesNotContain("x_xor", "x_oai22");
    assertThat(library.family(library.inverter().orElseThrow()))
        .map(GateType::name)
        .containsExactly("x_inv", "x_inv4");
  }

  @Test
  void readsAChangedFileAgain() throws IOException {
    write("own/cells.lib", SmallLiberty.text(1));
    FoundryLibrary own = find(root.resolve("own").toString());
    Library before = own.at(ProcessCorner.SLOW);
    assertThat(own.at(ProcessCorner.FAST)).isSameAs(before);
    write("own/cells.lib", SmallLiberty.text(1.25));
    assertThat(own.at(ProcessCorner.SLOW)).isNotEqualTo(before);
  }

  @Test
  void saysWhatIsMissing() throws IOException {
    assertThatThrownBy(() -> find(NAME))
        .hasMessageContainingAll("ciel", "PDK_ROOT", root.toString());
    install("sky130A");
    assertThatThrownBy(() -> find("sky130_fd_sc_x")).hasMessageContaining(NAME);
    write("two/a.lib", "");
    write("two/b.lib", "");
    assertThatThrownBy(() -> find(root.resolve("two").toString()))
        .hasMessageContaining("slow corner");
  }
}
