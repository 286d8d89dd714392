package dev.maskbook.formats;

import dev.maskbook.formats.catalog.LibraryReader;
import dev.maskbook.library.Library;
import dev.maskbook.testing.ReaderContract;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.List;

/** The contract of a reader of gate libraries, which is chosen by the file's suffix. */
public abstract class LibraryContract extends ReaderContract {
  @Override
  protected Object read(Path file) {
    Library library = LibraryReader.named(file.toString(), Samples.SCN3ME);
    return library.gates().stream()
        .map(
            gate ->
                List.of(
                    gate.name(),
                    gate.inputs(),
                    gate.output(),
                    gate.function(),
                    gate.area(),
                    gate.pins().stream().map(pin -> List.of(pin.load(), pin.delay())).toList()))
        .toList();
  }
}
