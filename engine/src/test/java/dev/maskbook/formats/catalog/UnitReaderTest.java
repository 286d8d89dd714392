package dev.maskbook.formats.catalog;

import dev.maskbook.testing.ReaderContract;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

class UnitReaderTest extends ReaderContract {
  @Override
  protected String suffix() {
    return "yaml";
  }

  @Override
  protected String sample() {
    return Samples.file("catalogs/units.yaml");
  }

  @Override
  protected Object read(Path file) {
    return UnitReader.with(Optional.of(file.toString())).stream()
        .map(
            unit ->
                List.of(
                    unit.name(),
                    unit.cost(),
                    unit.rows(),
                    unit.functions(),
                    Samples.columns(unit.slice())))
        .toList();
  }

  @Override
  protected int damagedFiles() {
    return 60;
  }

  @Override
  protected void use(Path file) {
    UnitReader.with(Optional.of(file.toString()));
  }
}
