package dev.maskbook.masks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.simulation.SwitchSimulator;
import dev.maskbook.formats.gds.GdsReader;
import dev.maskbook.formats.spice.SpiceReader;
import dev.maskbook.formats.technology.TechnologyReader;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Region;
import dev.maskbook.geometry.Transform;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Technology;
import dev.maskbook.testing.Judges;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks and simulates the high-density cells of the user's PDK, each between two taps. */
class FoundryCellsTest {
  private static final Technology SKY130 = TechnologyReader.named("sky130");
  private static final String PREFIX = "sky130_fd_sc_hd__";
  private static final Map<String, String> SUPPLIES =
      Map.of("VPWR", "VPWR", "VPB", "VPWR", "VGND", "VGND", "VNB", "VGND");
  private static final int ROW_NM = 2720;

  private static final Map<String, List<String>> PORTS = new TreeMap<>();
  private static Map<String, MaskCell> cells;
  private static Path netlists;

  @TempDir Path folder;

  @BeforeAll
  static void read() throws IOException {
    Path library = Judges.sky130A().resolve("libs.ref/sky130_fd_sc_hd");
    cells =
        GdsReader.library(
            "hd",
            Files.readAllBytes(library.resolve("gds/sky130_fd_sc_hd.gds")),
            SKY130,
            Monitor.NONE);
    netlists = library.resolve("spice/sky130_fd_sc_hd.spice");
    Pattern.compile("(?m)^\\.subckt " + PREFIX + "(\\S+) (.*)")
        .matcher(Files.readString(netlists).replace("\n+", ""))
        .results()
        .forEach(head -> PORTS.put(head.group(1), List.of(head.group(2).strip().split(" +"))));
  }

  @Test
  void everyOrdinaryCellIsCleanAndMatchesItsNetlist() {
    List<String> names =
        PORTS.keySet().stream()
            .filter(name -> !name.matches("(lpflow|tap|probe|macro).*"))
            .toList();
    assertThat(names).hasSizeGreaterThan(350);
    assertThat(check(names).violations()).isEmpty();
  }

  @Test
  void extractedStorageAndTiesSimulateAsSwitches() {
    Circuit circuit = check(List.of("dfrtp_1", "dlxtp_1", "conb_1")).extracted();
    SwitchSimulator simulator = new SwitchSimulator(circuit, SKY130, Monitor.NONE);
    List<String> inputs =
        List.of("dfrtp_1.CLK", "dfrtp_1.D", "dfrtp_1.RESET_B", "dlxtp_1.GATE", "dlxtp_1.D");
    boolean[] levels = {false, false, false, true, false};
    boolean flipFlop = false;
    boolean latch = false;
    Random random = new Random(1);
    for (int step = 0; step < 500; step++) {
      for (int input = 0; input < levels.length; input++) {
        simulator.set(circuit.port(inputs.get(input)), levels[input]);
      }
      simulator.settle();
      assertThat(List.of("dfrtp_1.Q", "dlxtp_1.Q", "conb_1.HI", "conb_1.LO"))
          .map(port -> simulator.get(circuit.port(port)).name())
          .containsExactly(flipFlop ? "ONE" : "ZERO", latch ? "ONE" : "ZERO", "ONE", "ZERO");
      int changed = random.nextInt(levels.length);
      levels[changed] ^= true;
      flipFlop = levels[2] && (changed == 0 && levels[0] ? levels[1] : flipFlop);
      latch = levels[3] ? levels[4] : latch;
    }
  }

  /** Gives each cell a row of its own, with an empty row between each two. */
  private MaskCheck.Result check(List<String> names) {
    MaskCell.Builder top = new MaskCell.Builder("top");
    MaskCell tap = cells.get(PREFIX + "tapvpwrvgnd_1");
    List<String> outside = new ArrayList<>(List.of("VPWR", "VGND"));
    StringBuilder cards = new StringBuilder();
    for (int row = 0; row < names.size(); row++) {
      String name = names.get(row);
      MaskCell cell = cells.get(PREFIX + name);
      Transform place = Transform.shift(0, 2 * ROW_NM * row);
      top.place(cell, place);
      top.place(tap, place.then(Transform.shift(-width(tap), 0)));
      top.place(tap, place.then(Transform.shift(width(cell), 0)));
      for (String port : PORTS.get(name)) {
        if (!SUPPLIES.containsKey(port)) {
          Label label =
              cell.labels().stream()
                  .filter(own -> own.text().equals(port))
                  .findFirst()
                  .orElseThrow();
          top.add(new Label(name + "." + port, place.apply(label.at()), label.layer()));
          outside.add(name + "." + port);
        }
      }
      cards.append(
          PORTS.get(name).stream()
              .map(port -> SUPPLIES.getOrDefault(port, name + "." + port))
              .collect(Collectors.joining(" ", "X" + row + " ", " " + PREFIX + name + "\n")));
    }
    strap(top, "VPWR", new Point(-2000, ROW_NM), names.size());
    strap(top, "VGND", new Point(-4000, 0), names.size());
    Path netlist =
        Judges.write(
            folder.resolve("top.spice"),
            "*\n.include \"%s\"\n.subckt top %s\n%s.ends\n"
                .formatted(netlists, String.join(" ", outside), cards));
    return MaskCheck.against(
        new Masks(SKY130, top.build()),
        SpiceReader.read(netlist, "top", node -> false, SKY130, Monitor.NONE),
        null,
        Monitor.NONE);
  }

  private static void strap(MaskCell.Builder top, String supply, Point first, int rows) {
    for (int row = 0; row < rows; row++) {
      Point at = new Point(first.x(), first.y() + 2 * ROW_NM * row);
      top.add(layer("met2"), Box.square(first, 600).hull(Box.square(at, 600)));
      top.add(layer("met1"), new Box(at.x() - 300, at.y() - 240, 0, at.y() + 240));
      top.add(layer("via"), Box.square(at, 150));
    }
    top.add(new Label(supply, first, layer("met2")));
  }

  private static int width(MaskCell cell) {
    return Region.of(cell.boxes(layer("met1"))).bounds().right();
  }

  private static Layer layer(String key) {
    return (Layer) SKY130.material(key);
  }
}
