package dev.maskbook.masks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.simulation.SwitchSimulator;
import dev.maskbook.formats.Provenance;
import dev.maskbook.formats.gds.GdsReader;
import dev.maskbook.formats.gds.GdsWriter;
import dev.maskbook.formats.spice.SpiceReader;
import dev.maskbook.formats.spice.SpiceWriter;
import dev.maskbook.formats.technology.ShuttleReader;
import dev.maskbook.formats.technology.TechnologyReader;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Region;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Port;
import dev.maskbook.source.Source;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Technology;
import dev.maskbook.technology.TileFrame;
import dev.maskbook.testing.Judges;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Seeds faults in an inverter and in a tile of our own. With {@code -Dmaskbook.judge=all}, Magic
 * and netgen judge every case, and not only the first.
 */
class Sky130Test {
  private static final Technology SKY130 = TechnologyReader.named("sky130");
  private static final Provenance MADE = new Provenance("0", "sky130", "", "", 0);

  /** Steps that draw a box, erase one, or put a label, in nanometres. */
  private static final String INVERTER =
      """
      nwell -900 1320 1000 2700; diff 0 0 720 420; diff 0 1500 720 2500
      tap -700 -25 -400 445; tap -700 1750 -400 2220
      nsdm -125 -125 845 545; psdm -125 1375 845 2625; psdm -825 -150 -275 570; nsdm -825 1625 -275 2345
      poly 285 -130 435 2630; poly 195 765 525 1095; poly-licon 275 845 445 1015; npc 175 745 545 1115
      diff-licon 60 125 230 295; diff-licon 490 125 660 295; diff-licon -635 125 -465 295
      diff-licon 60 1900 230 2070; diff-licon 490 1900 660 2070; diff-licon -635 1900 -465 2070
      li1 -715 45 230 375; li1 -715 1820 230 2150; li1 275 765 445 1095
      li1 490 45 820 375; li1 490 1820 820 2150; li1 650 45 820 2150
      li1 360 930 a; li1 735 930 y; li1 -300 200 VGND; li1 -300 2000 VPWR
      """;

  private static final String NETLIST =
      """
      * An inverter
      .subckt tt_um_x VPWR VGND a y%s
      X1 y a VGND VGND sky130_fd_pr__nfet_01v8 w=0.42 l=0.15
      X2 y a VPWR VPWR sky130_fd_pr__pfet_01v8%s w=1 l=0.15
      %s
      .ends
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          '' | ''
          antenna.met1 | mcon 275 845 445 1015; met1 215 800 505 1060; met1 215 860 120000 1000
          '' | mcon 275 845 445 1015; met1 215 800 505 1060; met1 215 860 110000 1000
          m1.2 | met1 5000 0 6000 1000; met1 6095 1100 7000 2000
          '' | met1 5000 0 6000 1000; met1 6100 1100 7000 2000
          m1.3 | met1 5000 0 9000 4000; met1 9200 0 9400 4000
          m1.7 | met1 5000 0 6000 1000; -met1 5300 300 5600 600
          '' | met1 5000 0 6000 1000; -met1 5300 300 5700 700
          m3.6 | met3 5000 0 5400 400
          via.5a | met1 5000 0 5300 300; met2 4950 -50 5350 350; via 5075 75 5225 225
          ct.1 | li1 5000 0 6000 1000; met1 5000 0 6000 1000; mcon 5300 300 5490 470
          grid | met2 5001 0 6000 1000
          pin | met2-pin 5000 0 6000 1000
          licon.15 | -npc 0 0 9000 9000
          licon.15 | -npc 175 745 180 1115
          npc.4 | npc 200 500 545 800
          n/psd.5 | -nsdm -125 540 845 545
          n/psd.7 | psdm -825 -150 -120 570
          nsd.10a | nsdm 5000 0 5500 500
          hvtp.3 | hvtp 0 1325 800 2700
          difftap.8 | -nwell -900 1320 1000 1325
          difftap.2 | -diff 0 400 720 420
          poly.11 | poly 435 1500 440 1600
          poly.8 | -poly 285 -130 435 -125
          licon.11 | -diff-licon 490 125 660 295; diff-licon 485 125 655 295; li1 485 45 820 375
          li.5 | -li1 0 45 230 50; -li1 0 370 230 375
          nwell.4 | -diff-licon -635 1900 -465 2070
          licon.16 | tap 5000 0 5400 400; psdm 4875 -125 5525 525
          difftap.4 | tap 720 0 920 420; -nsdm 720 -125 845 545; psdm 720 -125 1200 545
          LU.2 | diff 20000 0 20500 500; nsdm 19875 -125 20625 625
          open | -li1 -200 45 -20 375; li1 100 200 VGND
          short | li1 -715 45 -545 2150
          lvs | -diff 0 2495 720 2500
          lvs | hvtp 0 1320 800 2700
          """)
  void findsTheRuleThatIsBroken(String rule, String change, @TempDir Path folder)
      throws IOException {
    Masks masks = draw(INVERTER + change);
    String netlist = NETLIST.formatted("", "", "");
    List<String> broken = rules(masks, netlist);
    if (rule.isEmpty()) {
      assertThat(broken).isEmpty();
    } else {
      assertThat(broken).contains(rule);
    }
    // Magic overlooks a tap without a contact.
    boolean judged = "all".equals(System.getProperty("maskbook.judge")) && !rule.equals("licon.16");
    if (change.isEmpty() || judged) {
      Path file = Files.write(folder.resolve("x.gds"), GdsWriter.write(masks, MADE));
      Judges.Run verdict =
          Judges.sky130(file, "--spice", Judges.write(folder.resolve("x.spice"), netlist));
      assertThat(verdict.status()).as(verdict.output()).isEqualTo(rule.isEmpty() ? 0 : 1);
    }
  }

  @Test
  void aMarkerRelaxesRulesAndChoosesTheModel() {
    String narrow = "-diff 0 360 720 420";
    assertThat(rules(draw(INVERTER + narrow), null)).containsExactly("difftap.2");
    assertThat(rules(draw(INVERTER + narrow + "; standard-cell 0 0 720 2500"), null)).isEmpty();
    assertThat(rules(draw(INVERTER + "hvtp 0 1320 800 2700"), NETLIST.formatted("", "_hvt", "")))
        .isEmpty();
  }

  @Test
  void aGateWithoutADriverFloats() {
    assertThat(rules(draw(INVERTER.replace("li1 360 930 a;", "")), null))
        .containsExactly("floating");
  }

  @Test
  void diodesResistorsAndSharedPortsAreComparedWrittenAndSimulated() {
    Masks masks =
        draw(
            INVERTER
                + """
                li1 -500 200 zero; li1 735 1200 echo
                diff 3000 0 3600 600; nsdm 2875 -125 3725 725; diode 3000 0 3600 600
                diff-licon 3200 200 3370 370; li1 3100 100 3500 500; li1 3300 300 d
                poly -3000 1820 -1500 2150; poly-short -2300 1820 -2255 2150; npc -3020 1800 -1480 2170
                poly-licon -2920 1900 -2750 2070; poly-licon -1750 1900 -1580 2070
                li1 -3000 1820 -2600 2150; li1 -1850 1820 -700 2150; li1 -2800 2000 one
                """);
    String diode = "X3 VGND d sky130_fd_pr__diode_pw2nd_05v5 area=3.6e11\n";
    String others =
        "X4 one VPWR sky130_fd_pr__res_generic_po w=0.33 l=0.045\nR1 zero VGND 0\nR2 y echo 0";
    String ports = " zero echo d one";
    assertThat(rules(masks, NETLIST.formatted(ports, "", diode + others))).isEmpty();
    for (String wrong :
        List.of(
            others,
            diode + others.replace("one VPWR", "one VGND"),
            diode + others.replace("zero VGND", "zero VPWR"))) {
      assertThat(rules(masks, NETLIST.formatted(ports, "", wrong))).contains("lvs");
    }
    Circuit circuit = MaskCheck.of(masks, Monitor.NONE).extracted();
    String written = SpiceWriter.write(circuit, SKY130, MADE);
    assertThat(written)
        .contains(
            "sky130_fd_pr__nfet_01v8 w=0.42 l=0.15",
            "area=360000000000 perim=2400000",
            "w=0.33 l=0.045");
    assertThat(rules(masks, written)).isEmpty();
    SwitchSimulator simulator = new SwitchSimulator(circuit, SKY130, Monitor.NONE);
    simulator.set(circuit.port("a"), false);
    simulator.settle();
    assertThat(List.of("zero", "one", "y", "echo"))
        .map(port -> simulator.get(circuit.port(port)).name())
        .containsExactly("ZERO", "ONE", "ONE", "ONE");
  }

  @Test
  void aBodyOnASignalIsRefused() {
    assertThatThrownBy(() -> read(NETLIST.formatted("", "", "").replace("a VGND VGND", "a VGND y")))
        .hasMessageContaining("A body is on y");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          '' | ''
          needs a boundary | -boundary 0 0 100 111520
          leaves the tile | met2 160500 0 161500 1000
          belongs to the shuttle | met5 0 0 3000 3000
          pin clk needs | -met4-pin 143830 110520 143900 111520
          uo_out[0] floats | -met4 94150 108500 94450 110000
          input clk is shorted | met4 143830 111000 146800 111300
          VPWR needs | -met4-pin 20000 0 21600 12000
          """)
  void checksTheFrameOfATile(String fault, String change) {
    TileFrame frame = ShuttleReader.frame("1x1", SKY130);
    StringBuilder tile =
        new StringBuilder(
            """
            boundary 0 0 161000 111520; met4 25000 108500 94450 108800
            met4 20000 2480 21600 109040; met4-pin 20000 2480 21600 109040; met4 20800 50000 VPWR
            met4 25000 2480 26600 109040; met4-pin 25000 2480 26600 109040; met4 25800 50000 VGND
            """);
    for (TileFrame.Terminal pin : frame.pins()) {
      Box box = pin.box();
      int bottom = pin.direction() == Port.Direction.OUTPUT ? 108500 : box.bottom();
      tile.append("met4 %d %d %d %d;".formatted(box.left(), bottom, box.right(), box.top()))
          .append(
              "met4-pin %d %d %d %d;".formatted(box.left(), box.bottom(), box.right(), box.top()))
          .append("met4 %d %d %s;".formatted(box.centre().x(), box.centre().y(), pin.label()));
    }
    List<Violation> found = FrameCheck.of(draw(tile + change), frame, Monitor.NONE);
    if (fault.isEmpty()) {
      assertThat(found).isEmpty();
    } else {
      assertThat(found).anyMatch(violation -> violation.message().contains(fault));
    }
  }

  private static Circuit read(String netlist) {
    return SpiceReader.read(
        Source.decode("x.spice", netlist.getBytes(StandardCharsets.UTF_8)),
        null,
        SKY130,
        Monitor.NONE);
  }

  private static List<String> rules(Masks masks, String netlist) {
    MaskCheck.Result result =
        netlist == null
            ? MaskCheck.of(masks, Monitor.NONE)
            : MaskCheck.against(masks, read(netlist), null, Monitor.NONE);
    return result.violations().stream().map(Violation::rule).distinct().toList();
  }

  /** The masks go through GDSII, as a user's do. */
  private static Masks draw(String steps) {
    MaskCell.Builder cell = new MaskCell.Builder("tt_um_x");
    for (String step : steps.strip().split("\\s*[;\\n]\\s*")) {
      String[] words = step.split(" ", -1);
      Layer layer = (Layer) SKY130.material(words[0].replaceFirst("^-", ""));
      int[] at =
          Arrays.stream(words, 1, words.length == 4 ? 3 : 5).mapToInt(Integer::parseInt).toArray();
      if (at.length == 2) {
        cell.add(new Label(words[3], new Point(at[0], at[1]), layer));
      } else if (words[0].startsWith("-")) {
        Region.of(cell.take(layer))
            .minus(Region.of(new Box(at[0], at[1], at[2], at[3])))
            .forEachBox(box -> cell.add(layer, box));
      } else {
        cell.add(layer, new Box(at[0], at[1], at[2], at[3]));
      }
    }
    return GdsReader.read(
        "x.gds",
        GdsWriter.write(new Masks(SKY130, cell.build()), MADE),
        null,
        SKY130,
        Monitor.NONE);
  }
}
