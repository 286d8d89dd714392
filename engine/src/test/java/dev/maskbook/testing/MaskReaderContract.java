package dev.maskbook.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.flow.Design;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.cif.CifReader;
import dev.maskbook.formats.cif.CifWriter;
import dev.maskbook.formats.gds.GdsReader;
import dev.maskbook.formats.gds.GdsWriter;
import dev.maskbook.formats.svg.MaskPicture;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.MaskCheck;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import java.nio.file.Path;
import java.util.List;

/** The contract of a reader of masks. Damaged files also go through the checks and the writers. */
public abstract class MaskReaderContract extends ReaderContract {
  /** The flattened layers, the ports and the cells' names. */
  public static List<Object> meaning(Masks masks) {
    return List.of(
        masks.technology().layers().stream().map(masks::region).toList(),
        masks.top().labels(),
        masks.cells().stream().map(MaskCell::name).toList());
  }

  @Override
  protected Object read(Path file) {
    return meaning(Design.read(file).masks());
  }

  @Override
  protected void use(Path file) {
    // A design would read its technology anew for each file.
    Masks masks =
        suffix().equals("cif")
            ? CifReader.read(UserFiles.text(file), "sample", null, Samples.SCN3ME, Monitor.NONE)
            : GdsReader.read(
                file.toString(), UserFiles.bytes(file), null, Samples.SCN3ME, Monitor.NONE);
    MaskCheck.of(masks, Monitor.NONE);
    MaskPicture.of(masks, MaskPicture.Options.DEFAULT, Monitor.NONE);
    Source cif = Source.of("copy", CifWriter.write(masks, Samples.PROVENANCE));
    byte[] gds = GdsWriter.write(masks, Samples.PROVENANCE);
    if (masks.bounds().area() > 0) {
      for (Masks copy :
          List.of(
              CifReader.read(cif, "copy", null, Samples.SCN3ME, Monitor.NONE),
              GdsReader.read("copy", gds, null, Samples.SCN3ME, Monitor.NONE))) {
        assertThat(meaning(copy).get(0)).isEqualTo(meaning(masks).get(0));
      }
    }
  }
}
