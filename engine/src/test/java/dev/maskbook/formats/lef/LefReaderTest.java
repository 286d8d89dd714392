package dev.maskbook.formats.lef;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.formats.technology.TechnologyReader;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Region;
import dev.maskbook.layout.die.CellAbstract;
import dev.maskbook.layout.die.LayerBox;
import dev.maskbook.layout.die.MacroLibrary;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Technology;
import dev.maskbook.testing.ReaderContract;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class LefReaderTest extends ReaderContract {
  private static final Technology PROCESS = TechnologyReader.named("scn3me");

  @Override
  protected String suffix() {
    return "lef";
  }

  @Override
  protected String sample() {
    return """
    VERSION 5.7 ;
    BUSBITCHARS "[]" ;
    UNITS DATABASE MICRONS 1000 ; END UNITS
    LAYER poly TYPE MASTERSLICE ; END poly
    LAYER M1 TYPE ROUTING ; DIRECTION HORIZONTAL ; PITCH 2.4 3 ; END M1
    LAYER M2 TYPE ROUTING ; DIRECTION VERTICAL ; PITCH 2.4 ; END M2
    VIA V12 DEFAULT LAYER M1 ; RECT -1 -1 1 1 ; END V12
    SITE core CLASS CORE ; SIZE 2.4 BY 30 ; END core
    MACRO inv
      CLASS CORE ; ORIGIN 0.3 0 ; SIZE 4.8 BY 30 ; SITE core ;
      PIN a DIRECTION INPUT ; ANTENNAGATEAREA 1.5 ;
        PORT LAYER M1 ; RECT 0.3 9.9 1.5 11.1 ; LAYER poly ; RECT 0 0 1 1 ; END
      END a
      PIN y DIRECTION OUTPUT ;
        PORT LAYER M1 ; POLYGON 2.7 3 3.9 3 3.9 9 2.1 9 2.1 7.8 2.7 7.8 ; END
      END y
      PIN gnd USE GROUND ; PORT LAYER M1 ; RECT -0.3 -0.9 4.5 0.9 ; END END gnd
      PIN vdd USE POWER ; PORT LAYER M1 ; RECT -0.3 29.1 4.5 30.9 ; END END vdd
      OBS LAYER M2 ; RECT 0 15 1.2 18 ; END
    END inv
    END LIBRARY
    """;
  }

  @Override
  protected Object read(Path file) {
    try {
      MacroLibrary library = read(Source.decode(file.toString(), Files.readAllBytes(file)));
      return List.of(library.siteNm(), library.rowNm(), library.cells());
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static MacroLibrary read(Source source) {
    return LefReader.read(List.of(source), PROCESS, Monitor.NONE);
  }

  @Test
  void shapesLieOnTheProcessesMetalsAndAreMovedByTheOrigin() {
    MacroLibrary library = read(Source.of("cells.lef", sample()));
    CellAbstract cell = library.cell("inv");
    Layer metal = PROCESS.metal(0);
    assertThat(library.tracks(metal)).isEqualTo(new Layer.Tracks(false, 3000));
    assertThat(cell.pin("a").shapes())
        .containsExactly(new LayerBox(metal, new Box(600, 9900, 1800, 11100)));
    assertThat(cell.pin("a").gateNm2()).isEqualTo(1.5e6);
    assertThat(Region.of(LayerBox.on(metal, cell.pin("y").shapes())))
        .isEqualTo(
            Region.of(List.of(new Box(3000, 3000, 4200, 9000), new Box(2400, 7800, 4200, 9000))));
    assertThat(library.rails()).extracting(MacroLibrary.Rail::name).containsExactly("gnd", "vdd");
  }

  @Test
  void geometryThatWouldBeLostIsRefused() {
    assertThatThrownBy(
            () -> read(Source.of("cells.lef", sample().replace("OBS LAYER M2", "OBS LAYER M7"))))
        .hasMessageContainingAll("line 19", "'M7'");
    assertThatThrownBy(
            () -> read(Source.of("cells.lef", sample().replace("RECT 0 15", "PATH 0 15"))))
        .hasMessageContainingAll("line 19", "No other geometry");
  }
}
