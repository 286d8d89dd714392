package dev.maskbook.formats.lef;

import dev.maskbook.formats.Provenance;
import dev.maskbook.geometry.Box;
import dev.maskbook.layout.die.CellAbstract;
import dev.maskbook.layout.die.LayerBox;
import dev.maskbook.layout.die.MacroLibrary;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.LengthUnit;
import dev.maskbook.technology.Technology;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;

/** Writes a library's abstracts in LEF, and in another file the layers and the tracks. */
public final class LibraryLefWriter {
  private final StringBuilder out = new StringBuilder();

  private LibraryLefWriter(Provenance provenance) {
    line("# %s\nVERSION 5.7 ;\nBUSBITCHARS \"[]\" ;\nDIVIDERCHAR \"/\" ;", provenance);
  }

  /** The metals, and the cuts between them. It holds no vias, and only the plainest rules. */
  public static String layers(MacroLibrary library, Provenance provenance) {
    LibraryLefWriter lef = new LibraryLefWriter(provenance);
    Technology technology = library.technology();
    lef.line(
        "UNITS\n  DATABASE MICRONS 1000 ;\nEND UNITS\nMANUFACTURINGGRID %s ;",
        um(technology.gridNm()));
    List<Layer> metals = technology.metals();
    for (Layer metal : metals) {
      Layer.Tracks tracks = library.tracks(metal);
      lef.line(
          "\nLAYER %s\n  TYPE ROUTING ;\n  DIRECTION %s ;",
          metal.key(), tracks.vertical() ? "VERTICAL" : "HORIZONTAL");
      lef.line("  PITCH %s ;\n  WIDTH %s ;", um(tracks.pitchNm()), um(technology.width(metal)));
      lef.line("  SPACING %s ;\nEND %s", um(technology.spacing(metal)), metal.key());
      if (metal.level() < metals.size() - 1) {
        Layer cut = technology.cutAbove(metal);
        lef.line("\nLAYER %s\n  TYPE CUT ;\n  WIDTH %s ;", cut.key(), um(technology.cutSize(cut)));
        lef.line("  SPACING %s ;\nEND %s", um(technology.spacing(cut)), cut.key());
      }
    }
    return lef.out + "\nEND LIBRARY\n";
  }

  /** The site and the cells. */
  public static String cells(MacroLibrary library, String site, Provenance provenance) {
    LibraryLefWriter lef = new LibraryLefWriter(provenance);
    lef.line("\nSITE %s\n  CLASS CORE ;\n  SYMMETRY Y ;", site);
    lef.line("  SIZE %s BY %s ;\nEND %s", um(library.siteNm()), um(library.rowNm()), site);
    library.cells().forEach(cell -> lef.macro(cell, site));
    return lef.out + "\nEND LIBRARY\n";
  }

  private void macro(CellAbstract cell, String site) {
    String kind =
        switch (cell.kind()) {
          case TAP -> "CORE WELLTAP";
          case DIODE -> "CORE ANTENNACELL";
          default -> cell.signalPins().isEmpty() ? "CORE SPACER" : "CORE";
        };
    line("\nMACRO %s\n  CLASS %s ;\n  FOREIGN %1$s ;\n  ORIGIN 0 0 ;", cell.name(), kind);
    line(
        "  SIZE %s BY %s ;\n  SYMMETRY X Y ;\n  SITE %s ;",
        um(cell.widthNm()), um(cell.heightNm()), site);
    for (CellAbstract.Pin pin : cell.pins()) {
      line("  PIN %s", pin.name());
      line(
          pin.isSupply()
              ? "    DIRECTION INOUT ;\n    USE %s ;\n    SHAPE ABUTMENT ;"
              : "    DIRECTION %s ;\n    USE SIGNAL ;",
          pin.use());
      if (pin.gateNm2() > 0) {
        line("    ANTENNAGATEAREA %s ;", um2(pin.gateNm2()));
      }
      if (pin.diffusionNm2() > 0) {
        line("    ANTENNADIFFAREA %s ;", um2(pin.diffusionNm2()));
      }
      shapes("    PORT", pin.shapes());
      line("  END %s", pin.name());
    }
    if (!cell.obstructions().isEmpty()) {
      shapes("  OBS", cell.obstructions());
    }
    line("END %s", cell.name());
  }

  private void shapes(String opener, List<LayerBox> shapes) {
    line(opener);
    for (Layer layer : shapes.stream().map(LayerBox::layer).distinct().toList()) {
      line("      LAYER %s ;", layer.key());
      for (Box box : LayerBox.on(layer, shapes)) {
        line(
            "        RECT %s %s %s %s ;",
            um(box.left()), um(box.bottom()), um(box.right()), um(box.top()));
      }
    }
    line(opener.replaceFirst("\\w+", "END"));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not among our dependencies.
  private void line(String template, Object... values) {
    out.append(String.format(Locale.ROOT, template, values)).append('\n');
  }

  private static String um(int nm) {
    return LengthUnit.MICRON.number(nm);
  }

  private static String um2(double nm2) {
    return BigDecimal.valueOf(Math.round(nm2), 6).toPlainString();
  }
}
