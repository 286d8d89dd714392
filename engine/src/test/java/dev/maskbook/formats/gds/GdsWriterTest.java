package dev.maskbook.formats.gds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Transform;
import dev.maskbook.layout.routing.Cut;
import dev.maskbook.masks.Label;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Technology;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GdsWriterTest {
  private static final Technology PROCESS = Samples.SCN3ME;
  private static final Layer VIA = PROCESS.cutAbove(PROCESS.metal(0));
  private static final Point PORT = new Point(0, -9000);

  /** A line of vias, scattered ones on wires, faulty ones, and a cell that has the via's name. */
  private static Masks wiring() {
    MaskCell.Builder top = new MaskCell.Builder("chip");
    Cut cut = Cut.of(VIA, PROCESS);
    Random random = new Random(1);
    for (int i = 0; i < ViaCells.LEAST_VIAS; i++) {
      cut.draw(new Point(2400 * i, PORT.y()), top::add);
      Point at = new Point(2400 * random.nextInt(200), 2400 * random.nextInt(200));
      cut.draw(at, top::add);
      top.add(VIA.below(), new Box(at.x(), at.y() - 450, at.x() + 7200, at.y() + 450));
      top.add(VIA.above(), new Box(at.x() - 450, at.y(), at.x() + 450, at.y() + 7200));
    }
    top.add(VIA.below(), new Box(9000, -10_500, 900_000, -7500));
    top.add(VIA, Box.square(new Point(0, -18_000), cut.sideNm()));
    top.add(VIA, Box.square(new Point(2400, PORT.y()), cut.sideNm() + 300));
    top.add(new Label("a", PORT, VIA.above()));
    MaskCell.Builder other = new MaskCell.Builder("chip_" + VIA.key());
    other.add(VIA.above(), new Box(0, 0, 900, 900));
    top.place(other.build(), Transform.shift(-9000, 0));
    top.merge();
    return new Masks(PROCESS, top.build());
  }

  @Test
  void viasAsCellsAreTheSameMasksInLessThanHalfTheBytes(@TempDir Path folder) throws IOException {
    Masks masks = wiring();
    byte[] placed = GdsWriter.write(masks, Samples.PROVENANCE);
    byte[] plain = GdsWriter.library(masks.cells(), PROCESS, Samples.PROVENANCE);
    assertThat(placed.length).isLessThan(plain.length / 2);

    Masks read = GdsReader.read("chip.gds", placed, null, PROCESS, Monitor.NONE);
    for (Layer layer : PROCESS.layers()) {
      assertThat(read.region(layer)).as(layer.key()).isEqualTo(masks.region(layer));
    }
    assertThat(read.top().boxes(VIA.above())).anyMatch(box -> box.touches(Box.square(PORT, 0)));

    Files.write(folder.resolve("placed.gds"), placed);
    Files.write(folder.resolve("plain.gds"), plain);
    String script =
        """
        import pya
        a, b = pya.Layout(), pya.Layout()
        a.read("placed.gds")
        b.read("plain.gds")
        def flat(layout, info):
            return pya.Region(layout.top_cell().begin_shapes_rec(layout.layer(info)))
        print(sum((flat(a, info) ^ flat(b, info)).count() for info in b.layer_infos()))
        print(max(copy.size() for copy in a.top_cell().each_inst()))
        """;
    List<String> lines = Judges.klayout(folder, script).lines().toList();
    assertThat(lines.get(0)).isEqualTo("0");
    assertThat(Integer.parseInt(lines.get(1))).isGreaterThan(ViaCells.LEAST_VIAS - 10);
  }
}
