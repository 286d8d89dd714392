package dev.maskbook.flow.tile;

import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.flow.Floorplanning;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.technology.ShuttleReader;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.processor.Program;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * What is asked of a tile. Whatever is not given comes from its project, or else from the shuttle's
 * usual flow.
 *
 * @param name that of the top cell, with or without the shuttle's prefix
 * @param lib unless it is given, the design's own if that is a foundry's, and else the shuttle's
 * @param texts for {@code info.yaml}: the title, the author and the description
 * @param license the file to hand in as LICENSE
 * @param program for a processor's ROM, in place of the design's own
 */
public record TileRequest(
    Optional<String> tiles,
    Optional<String> name,
    Optional<String> lib,
    Optional<Double> periodNs,
    Optional<Path> sdc,
    Map<String, String> texts,
    Optional<Path> license,
    Optional<Program> program) {
  public static final TileRequest DEFAULT =
      new TileRequest(
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          Map.of(),
          Optional.empty(),
          Optional.empty());

  public TileRequest {
    texts = Map.copyOf(texts);
  }

  public TileRequest withTiles(String size) {
    return new TileRequest(Optional.of(size), name, lib, periodNs, sdc, texts, license, program);
  }

  /** Names a foundry's library, or a catalog whose cells Maskbook draws. */
  public TileRequest withLib(String nameOrFile) {
    return new TileRequest(
        tiles, name, Optional.of(nameOrFile), periodNs, sdc, texts, license, program);
  }

  public TileRequest withPeriod(double ns) {
    return new TileRequest(tiles, name, lib, Optional.of(ns), sdc, texts, license, program);
  }

  public TileRequest withProgram(Program other) {
    return new TileRequest(tiles, name, lib, periodNs, sdc, texts, license, Optional.of(other));
  }

  /** Sets the title, the author or the description. */
  public TileRequest withText(String key, String text) {
    Map<String, String> more = new LinkedHashMap<>(texts);
    more.put(key, text);
    return new TileRequest(tiles, name, lib, periodNs, sdc, more, license, program);
  }

  /** A design's choices for reading and synthesis, in the shuttle's process. */
  Settings applyTo(Settings own) {
    String usual =
        own.tech().equals(ShuttleReader.technology()) && own.foundry().isPresent()
            ? own.lib()
            : ShuttleReader.library();
    return own.withRecipe(own.recipe().withConstraints(Constraints.NONE))
        .withConditions(Conditions.DEFAULT)
        .withFloorplanning(Floorplanning.DEFAULT)
        .withStyle(Settings.DEFAULT.style())
        .withSeries(Settings.Series.AUTO)
        .withTech(ShuttleReader.technology())
        .withLib(lib.orElse(usual));
  }
}
