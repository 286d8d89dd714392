package dev.maskbook.magics;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.source.Source;
import java.util.Map;

/** A cell magic whose body is a spec. */
abstract class SpecMagic extends CellMagic {
  private final String format;

  SpecMagic(String format) {
    this.format = format;
  }

  @Override
  final Outcome run(String name, Source body, Settings settings, Context context) {
    Map<String, Design> others = context.kept(Design.class);
    others.remove(name);
    Design design = Design.parse(body, format, settings).using(others.values());
    return new Outcome().compile(design, context.monitor()).keep(name, design);
  }
}
