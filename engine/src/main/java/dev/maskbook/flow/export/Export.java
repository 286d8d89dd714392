package dev.maskbook.flow.export;

import static java.util.Objects.requireNonNull;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.DiePlan;
import dev.maskbook.flow.FinishedDie;
import dev.maskbook.flow.Level;
import dev.maskbook.flow.Power;
import dev.maskbook.flow.TimingVerdict;
import dev.maskbook.formats.Overwrite;
import dev.maskbook.formats.Provenance;
import dev.maskbook.formats.blif.BlifWriter;
import dev.maskbook.formats.cif.CifWriter;
import dev.maskbook.formats.gds.GdsWriter;
import dev.maskbook.formats.gds.KlayoutLayers;
import dev.maskbook.formats.macro.LefWriter;
import dev.maskbook.formats.macro.MacroLibertyWriter;
import dev.maskbook.formats.sdc.SdcWriter;
import dev.maskbook.formats.sip.SipWriter;
import dev.maskbook.formats.spef.SpefWriter;
import dev.maskbook.formats.spice.DeckWriter;
import dev.maskbook.formats.spice.SpiceWriter;
import dev.maskbook.formats.svg.MaskPicture;
import dev.maskbook.formats.verilog.TestBenchWriter;
import dev.maskbook.formats.verilog.VerilogWriter;
import dev.maskbook.layout.die.MacroLibrary;
import dev.maskbook.layout.die.MacroNetlist;
import dev.maskbook.masks.Violation;
import dev.maskbook.run.Monitor;
import dev.maskbook.run.Parallel;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Spelling;
import dev.maskbook.sticks.Sticks;
import dev.maskbook.technology.Technology;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** Writes a design's files. */
public final class Export {
  private Export() {}

  /** The formats that a design has by default. */
  public static List<String> formats(Design design) {
    return writers(design, design.monitor()).keySet().stream()
        .filter(format -> isDefault(design, format))
        .toList();
  }

  /** Every format in which a design can be written. */
  public static List<String> offered(Design design) {
    return List.copyOf(writers(design, design.monitor()).keySet());
  }

  /** Only another flow needs a macro's files, whose tables grow with inputs times outputs. */
  private static boolean isDefault(Design design, String format) {
    return switch (format) {
      case "cir" ->
          design.timingIfAny().isPresent()
              && DeckWriter.hasModels(design.technology().requireElectrical());
      case "sip" -> !design.layout().cells().isEmpty();
      case "lef", "sdc" -> design.dieStyle().isPresent();
      case "lib" -> false;
      default -> true;
    };
  }

  /** The last level that must be computed for some formats; for none, that of all. */
  public static Level level(Design design, List<String> formats) {
    return known(design, formats).stream()
        .map(format -> level(design, format))
        .max(Comparator.naturalOrder())
        .orElse(Level.MASKS);
  }

  private static Level level(Design design, String format) {
    boolean mayBeSized =
        design.settings().goal().isPresent()
            || design.dieStyle().isPresent()
            || design.settings().recipe().constraints().hasDeadline()
            || !design.settings().conditions().constraints().directives().isEmpty();
    return switch (format) {
      case "blif", "vt", "lyp" -> Level.LOGIC;
      case "v" -> Level.GATES;
      case "spice" -> mayBeSized || !design.has(Level.STICKS) ? Level.MASKS : Level.CIRCUIT;
      default -> Level.MASKS;
    };
  }

  /** The suffixes in lower case, if the design has them all. */
  private static List<String> known(Design design, List<String> asked) {
    List<String> offered = offered(design);
    List<String> formats = asked.stream().map(format -> format.toLowerCase(Locale.ROOT)).toList();
    for (String format : formats) {
      Spelling.require(design.name() + " cannot be written as", format, offered);
    }
    return formats;
  }

  /** By suffix. No level is computed until a writer is called. */
  private static Map<String, Supplier<byte[]>> writers(Design design, Monitor monitor) {
    Map<String, Supplier<byte[]>> writers = new LinkedHashMap<>();
    Provenance provenance = design.provenance();
    BiConsumer<String, Supplier<String>> text =
        (suffix, writer) ->
            writers.put(suffix, () -> writer.get().getBytes(StandardCharsets.UTF_8));
    Technology technology = design.technology();
    text.accept("cif", () -> CifWriter.write(design.masks(), provenance, monitor));
    writers.put("gds", () -> GdsWriter.write(design.masks(), provenance, monitor));
    text.accept("lyp", () -> signed(KlayoutLayers.write(technology), provenance));
    text.accept("svg", () -> signed(picture(design, monitor), provenance));
    text.accept("spice", () -> SpiceWriter.write(design.circuit(), technology, provenance));
    text.accept(
        "cir",
        () -> DeckWriter.write(design.timing(), design.parasitics(), technology, provenance));
    if (design.has(Level.STICKS)) {
      text.accept("sip", () -> SipWriter.write(sticks(design), technology, provenance));
    }
    if (design.has(Level.LOGIC)) {
      text.accept("blif", () -> BlifWriter.write(design.logic(), provenance));
      text.accept("v", () -> VerilogWriter.write(design.mapped(), provenance));
    }
    if (design.isProcessor()) {
      text.accept(
          "vt", () -> TestBenchWriter.write(design.processor(), design.program(), provenance));
    }
    if (design.has(Level.STICKS)) {
      text.accept("lef", () -> LefWriter.write(design.masks(), design.circuit(), provenance));
      text.accept(
          "lib",
          () ->
              MacroLibertyWriter.write(
                  design.masks(),
                  design.timing(),
                  design.parasitics(),
                  Power.whyNone(design).isEmpty()
                      ? design.power().pinEnergies(MacroLibertyWriter.TRANSITIONS_NS, monitor)
                      : null,
                  provenance,
                  monitor));
    }
    if (design.dieStyle().isPresent()
        || !design.settings().conditions().constraints().directives().isEmpty()) {
      text.accept("sdc", () -> sdc(design.signoff().orElseThrow(), provenance));
    }
    if (design.dieStyle().isPresent()) {
      writers.keySet().removeAll(List.of("cir", "sip", "lib"));
      Supplier<FinishedDie> die = () -> design.die().orElseThrow();
      text.accept("spice", () -> die.get().netlists().write(die.get().layout(), provenance));
      text.accept("spef", () -> SpefWriter.write(die.get().closed().parasitics(), provenance));
    }
    return writers;
  }

  private static String sdc(TimingVerdict verdict, Provenance provenance) {
    return SdcWriter.write(verdict.signoff().gates(), verdict.constraints(), provenance.toString());
  }

  /** The gates of a die. Only a tile's module has the supplies, which its shuttle connects. */
  private static byte[] finalNetlist(Design design) {
    FinishedDie die = design.die().orElseThrow();
    MacroNetlist placed = die.layout().placement().netlist();
    List<String> supplies =
        design.settings().floorplanning().die().flatMap(DiePlan::frame).isPresent()
            ? die.layout().placement().core().library().rails().stream()
                .map(MacroLibrary.Rail::name)
                .toList()
            : List.of();
    return VerilogWriter.write(die.gates(), placed, supplies, design.provenance())
        .getBytes(StandardCharsets.UTF_8);
  }

  public static List<Path> write(
      Design design, Path folder, List<String> asked, Overwrite overwrite, Monitor monitor) {
    Map<Path, byte[]> files = contents(design, folder, asked, overwrite, monitor);
    overwrite.write(files);
    return List.copyOf(files.keySet());
  }

  /** What {@link #write} would put in each file. */
  public static Map<Path, byte[]> contents(
      Design design, Path folder, List<String> asked, Overwrite overwrite, Monitor monitor) {
    List<String> formats = asked.isEmpty() ? formats(design) : known(design, asked);
    Map<String, Supplier<byte[]>> writers = writers(design, monitor);
    if (level(design, formats) == Level.MASKS) {
      requireWritable(design);
      design.dieStyle().ifPresent(style -> writers.put("v", () -> finalNetlist(design)));
    }
    Map<Path, Supplier<byte[]>> wanted = new LinkedHashMap<>();
    for (String format : formats) {
      Path file = folder.resolve(design.name().replaceAll("[/\\\\\\p{Cc}]", "_") + "." + format);
      overwrite.requireReplaceable(file);
      wanted.put(file, requireNonNull(writers.get(format)));
    }
    monitor.progress("Writing", 0);
    AtomicInteger done = new AtomicInteger();
    List<Supplier<byte[]>> jobs = new ArrayList<>();
    for (Supplier<byte[]> writer : wanted.values()) {
      jobs.add(
          () -> {
            monitor.checkpoint();
            byte[] bytes = writer.get();
            monitor.progress("Writing", (double) done.incrementAndGet() / wanted.size());
            return bytes;
          });
    }
    Iterator<byte[]> contents = Parallel.all(jobs).iterator();
    Map<Path, byte[]> files = new LinkedHashMap<>();
    wanted.keySet().forEach(file -> files.put(file, contents.next()));
    return files;
  }

  private static List<Sticks> sticks(Design design) {
    List<Sticks> sticks = design.sticks();
    if (sticks.isEmpty()) {
      throw new InputException(
          design.name() + " cannot be written as 'sip', since it has no sticks.");
    }
    return sticks;
  }

  private static void requireWritable(Design design) {
    for (Violation fault : design.check().violations()) {
      if (fault.rule().equals("layer") || fault.rule().equals("manhattan")) {
        throw new InputException(
            "%s cannot be written without losing shapes: %s."
                .formatted(design.name(), fault.describe(design.technology())));
      }
    }
  }

  private static String picture(Design design, Monitor monitor) {
    return MaskPicture.of(design.masks(), MaskPicture.Options.DEFAULT, monitor).markup();
  }

  /** Two hyphens would end the comment. */
  private static String signed(String xml, Provenance provenance) {
    String comment = provenance.toString().replaceAll("-+", "-");
    return xml.replaceFirst("\n", "\n<!-- " + comment + " -->\n");
  }
}
