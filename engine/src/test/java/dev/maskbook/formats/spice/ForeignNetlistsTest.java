package dev.maskbook.formats.spice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.flow.CrossCheck;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.frontend.Netlists;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Port;
import dev.maskbook.source.Source;
import dev.maskbook.technology.Polarity;
import dev.maskbook.testing.Devices;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Netlists in the manner of the tools that write them. */
class ForeignNetlistsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          xschem.spice | ** sch_path: i.sch~**.subckt i a~*+ y VDD VSS~*.ipin a~XM1 y a VSS VSS pdk__nfet_01v8 L=0.6 W=3 nf=1 ad='int((nf+1)/2) * W/nf'~+ mult=1 m=1~XM2 y a VDD VDD pdk__pfet_01v8 L=0.6 W=6~**.ends~.end
          electric.spi | *** deck~.SUBCKT lib__i in out~Mnmos@0 out in gnd gnd N L=0.6U W=3U~Mpmos@0 out in vdd vdd P L=0.6U W=6U~.ENDS lib__i~.global gnd vdd~Xi@0 a y lib__i~.END
          magic.spice  | * made from i.ext~.option scale=0.3u~M1000 y a Gnd Gnd nfet w=10 l=2~+ ad=50 pd=30~M1001 y a Vdd w_n4_8# pfet w=20 l=2~C0 y Gnd 2.1fF **FLOATING
          cadence.cdl  | *.GLOBAL vss! vcc!~.PARAM~.SUBCKT c A Y w=1~MN Y A vss! vss! nch W=w L=0.6 $[nch]~MP Y A vcc! vcc! pch W=2*w L=600n~.ENDS~.SUBCKT i a y~XI0 a y / c w=3~.ENDS
          bench.cir    | Bench~.opt scale=1u~.subckt i a y vdd vss k=1~M1 y a 0 vss nmos w={k} l=.6 off~M2 y a vdd vdd pmos w={2*k} l=.6~.ends~V1 s 0 5~X1 p q s 0 i k=3
          """)
  void allHoldTheSameInverter(String file, String cards) {
    Circuit read =
        SpiceReader.read(
            Source.of(file, cards.replace('~', '\n')), null, Samples.SCN3ME, Monitor.NONE);
    assertThat(read.ports()).map(Port::label).containsExactlyInAnyOrder("a", "y", "vdd", "gnd");
    assertThat(cards(read).lines())
        .containsExactly("M0 y a gnd 0 nfet w=3000n l=600n", "M1 y a vdd 0 pfet w=6000n l=600n");
  }

  @Test
  void signalsWithTheNamesOfSuppliesStaySignals() {
    Circuit read = Devices.of("vcc vss", "not vcc vss");
    assertThat(read.ports()).map(Port::label).containsExactlyInAnyOrder("vcc", "vss", "gnd", "vdd");
    assertThat(cards(read)).contains("vss vcc vdd 0 p", "vss vcc gnd 0 n");
  }

  @Test
  void aDeckWithoutPortsTakesThoseOfTheMasks(@TempDir Path folder) {
    Design design = Design.equations("gate", "y = !(a + b)");
    String cards = cards(design.circuit()).replace(" gnd ", " VSS ");
    Path deck = folder.resolve("gate.spi");
    Judges.write(deck, "A gate\n" + cards);
    assertThat(CrossCheck.of(design, deck).mismatches()).isEmpty();
    Judges.write(deck, "A gate\n" + cards.replaceFirst(" a ", " b "));
    assertThat(CrossCheck.of(design, deck).mismatches()).isNotEmpty();
  }

  @Test
  void theDesignsOwnFilesAreIncluded(@TempDir Path folder) {
    Path deck = folder.resolve("top.sp");
    Judges.write(
        folder.resolve("My Cells.inc"),
        ".global vdd\n.subckt up a y\nM1 y a vdd vdd pfet w={wide} l=1u\n.ends\n"
            + ".subckt spare a\n.ends\n.param wide=5u\n");
    Judges.write(
        deck,
        "* top\n"
            + ".include \"My Cells.inc\"\n"
            + ".inc absent/models.sp\n"
            + ".subckt top p q\n"
            + "X1 p q up\n"
            + ".ends\n");
    assertThat(cards(Netlists.read(deck, Settings.DEFAULT, Monitor.NONE)))
        .isEqualTo("M0 q p vdd 0 pfet w=5000n l=1000n\n");
    Judges.write(deck, "* top\n.include top.sp\n");
    assertThatThrownBy(() -> Netlists.read(deck, Settings.DEFAULT, Monitor.NONE))
        .hasMessageContaining("levels of hierarchy");
  }

  @Test
  void filesBesideTheFolderAndSectionsOfALibraryAreRead(@TempDir Path folder) {
    Path deck = folder.resolve("run/top.sp");
    UserFiles.write(folder.resolve("up.inc"), "M2 y a vdd vdd pfet w={wide} l=1u\n");
    UserFiles.write(
        folder.resolve("run/sizes.lib"),
        ".lib slow\n.param wide=3u\n.endl\n.LIB Fast\n.param wide=9u\n.ENDL Fast\n");
    String text = "top\n.param wide=1u\n.lib 'sizes.lib' fast\n.include ../up.inc\n";
    UserFiles.write(deck, text + "M1 y a 0 0 nfet w=2u l=1u\n");
    assertThat(Netlists.read(deck, Settings.DEFAULT, Monitor.NONE).transistors())
        .extracting(Transistor::widthNm)
        .containsExactly(9000, 2000);
    UserFiles.write(deck, text.replace("fast", "typical"));
    assertThatThrownBy(() -> Netlists.read(deck, Settings.DEFAULT, Monitor.NONE))
        .hasMessageContainingAll("line 3", "no section 'typical'");
  }

  private static String cards(Circuit circuit) {
    return IntStream.range(0, circuit.transistors().size())
        .mapToObj(
            index -> {
              Transistor device = circuit.transistors().get(index);
              return "M%d %s 0 %s w=%dn l=%dn\n"
                  .formatted(
                      index,
                      IntStream.of(device.drain(), device.gate(), device.source())
                          .mapToObj(net -> circuit.nets().get(net).text())
                          .collect(Collectors.joining(" ")),
                      device.polarity() == Polarity.N ? "nfet" : "pfet",
                      device.widthNm(),
                      device.lengthNm());
            })
        .collect(Collectors.joining());
  }
}
