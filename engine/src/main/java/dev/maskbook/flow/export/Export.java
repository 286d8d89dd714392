package dev.maskbook.flow.export;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Level;
import dev.maskbook.formats.Overwrite;
import dev.maskbook.formats.Provenance;
import dev.maskbook.formats.blif.BlifWriter;
import dev.maskbook.formats.cif.CifWriter;
import dev.maskbook.formats.gds.GdsWriter;
import dev.maskbook.formats.gds.KlayoutLayers;
import dev.maskbook.formats.macro.LefWriter;
import dev.maskbook.formats.macro.MacroLibertyWriter;
import dev.maskbook.formats.sip.SipWriter;
import dev.maskbook.formats.spice.DeckWriter;
import dev.maskbook.formats.spice.SpiceWriter;
import dev.maskbook.formats.svg.MaskPicture;
import dev.maskbook.formats.verilog.TestBenchWriter;
import dev.maskbook.formats.verilog.VerilogWriter;
import dev.maskbook.run.Monitor;
import dev.maskbook.run.Parallel;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Spelling;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;

/** Writes a design's files. */
public final class Export {
  private Export() {}

  public static List<String> formats(Design design) {
    return List.copyOf(writers(design, List.of(), design.monitor()).keySet());
  }

  /** By suffix, those that a design has by default, and those that it has if they are asked for. */
  private static Map<String, Supplier<byte[]>> writers(
      Design design, List<String> formats, Monitor monitor) {
    Map<String, Supplier<byte[]>> writers = new LinkedHashMap<>();
    Provenance provenance = design.provenance();
    writers.put("cif", () -> bytes(CifWriter.write(design.masks(), provenance)));
    writers.put("gds", () -> GdsWriter.write(design.masks(), provenance));
    writers.put("lyp", () -> xml(KlayoutLayers.write(design.technology()), provenance));
    writers.put(
        "svg",
        () ->
            xml(
                MaskPicture.of(design.masks(), MaskPicture.Options.DEFAULT, monitor).markup(),
                provenance));
    writers.put(
        "spice", () -> bytes(SpiceWriter.write(design.circuit(), design.technology(), provenance)));
    if (design.timingIfAny().isPresent() || formats.contains("cir")) {
      writers.put(
          "cir",
          () ->
              bytes(
                  DeckWriter.write(
                      design.timing(), design.parasitics(), design.technology(), provenance)));
    }
    if (design.has(Level.STICKS)
        && (formats.contains("sip")
            ? !design.sticks().isEmpty()
            : !design.layout().cells().isEmpty())) {
      writers.put(
          "sip", () -> bytes(SipWriter.write(design.sticks(), design.technology(), provenance)));
    }
    if (design.has(Level.LOGIC)) {
      writers.put("blif", () -> bytes(BlifWriter.write(design.logic(), provenance)));
      writers.put("v", () -> bytes(VerilogWriter.write(design.mapped(), provenance)));
    }
    if (design.isProcessor()) {
      writers.put(
          "vt",
          () -> bytes(TestBenchWriter.write(design.processor(), design.program(), provenance)));
    }
    // Only another flow needs these, and the tables grow with inputs times outputs.
    if (!formats.isEmpty() && design.has(Level.STICKS)) {
      writers.put(
          "lef",
          () -> bytes(LefWriter.write(design.masks(), design.circuit().ports(), provenance)));
      writers.put(
          "lib",
          () ->
              bytes(
                  MacroLibertyWriter.write(
                      design.masks(), design.timing(), design.parasitics(), provenance, monitor)));
    }
    return writers;
  }

  public static List<Path> write(
      Design design, Path folder, List<String> asked, Overwrite overwrite, Monitor monitor) {
    List<String> formats = asked.stream().map(format -> format.toLowerCase(Locale.ROOT)).toList();
    Map<String, Supplier<byte[]>> writers = writers(design, formats, monitor);
    requireWritable(design);
    Map<Path, Supplier<byte[]>> wanted = new LinkedHashMap<>();
    for (String format : formats.isEmpty() ? writers.keySet() : formats) {
      Supplier<byte[]> writer = writers.get(format);
      if (writer == null) {
        throw new InputException(
            design.name()
                + " cannot be written as '"
                + format
                + "'."
                + Spelling.hint(format, writers.keySet()));
      }
      Path file = folder.resolve(design.name().replaceAll("[/\\\\\\p{Cc}]", "_") + "." + format);
      overwrite.requireReplaceable(file);
      wanted.put(file, writer);
    }
    monitor.progress("Writing", 0);
    Iterator<byte[]> contents = Parallel.all(List.copyOf(wanted.values())).iterator();
    Map<Path, byte[]> files = new LinkedHashMap<>();
    wanted.keySet().forEach(file -> files.put(file, contents.next()));
    overwrite.write(files);
    return List.copyOf(files.keySet());
  }

  private static void requireWritable(Design design) {
    design.check().violations().stream()
        .filter(fault -> fault.rule().equals("layer") || fault.rule().equals("manhattan"))
        .findFirst()
        .ifPresent(
            fault -> {
              throw new InputException(
                  design.name()
                      + " cannot be written without losing shapes: "
                      + fault.describe(design.technology())
                      + ".");
            });
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  /** Two hyphens would end the comment. */
  private static byte[] xml(String text, Provenance provenance) {
    String comment = provenance.toString().replaceAll("-+", "-");
    return bytes(text.replaceFirst("\n", "\n<!-- " + comment + " -->\n"));
  }
}
