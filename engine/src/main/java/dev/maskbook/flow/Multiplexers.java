package dev.maskbook.flow;

import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.circuit.timing.Timing;
import dev.maskbook.flow.frontend.LogicReader;
import dev.maskbook.flow.frontend.Spec;
import dev.maskbook.formats.Reading;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.blif.BlifWriter;
import dev.maskbook.formats.csv.MuxCatalogs;
import dev.maskbook.formats.csv.MuxTableReader;
import dev.maskbook.library.Library;
import dev.maskbook.mux.Catalog;
import dev.maskbook.mux.Decimals;
import dev.maskbook.mux.Multiplexer;
import dev.maskbook.mux.MuxPart;
import dev.maskbook.mux.Problem;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Plural;
import dev.maskbook.source.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Multiplexers, designed from a table and a catalog of parts, as designs. */
public final class Multiplexers {
  /** The clock at which the power of a characterised cell is stated. */
  private static final double CLOCK_MHZ = 100;

  private static final List<Integer> CELL_SIZES = List.of(2, 4, 8, 16);
  private static final double FASTER_PERCENT = 25;

  /** How a multiplexer enters the pipeline, and how it is found again from its design. */
  private record Designed(Multiplexer multiplexer, List<Diagnostic> warnings)
      implements Spec.OfLogic, LogicReader {
    @Override
    public LogicReader reader(Settings settings, Library library) {
      return this;
    }

    @Override
    public Reading read(Monitor monitor) {
      return new Reading(multiplexer.logic(), warnings);
    }
  }

  private Multiplexers() {}

  /** The table in some CSV text. */
  public static Problem table(String name, String csv) {
    return MuxTableReader.read(Source.of(name, csv), name).problem();
  }

  public static Problem table(Path file) {
    return MuxTableReader.read(UserFiles.text(file), UserFiles.stem(file)).problem();
  }

  /** A built-in catalog, {@code 74-series} or {@code cells}, or a CSV file. */
  public static Catalog catalog(String nameOrFile) {
    return MuxCatalogs.load(nameOrFile);
  }

  /** The catalog in some CSV text. */
  public static Catalog catalog(String name, String csv) {
    return MuxCatalogs.read(Source.of(name, csv), name);
  }

  /** The best design that the default method finds. */
  public static Multiplexer solve(Problem problem, Catalog catalog) {
    return solve(problem, catalog, Multiplexer.Options.DEFAULT);
  }

  public static Multiplexer solve(Problem problem, Catalog catalog, Multiplexer.Options options) {
    return Multiplexer.of(problem, catalog, options, Monitor.ofCurrentThread());
  }

  /** A multiplexer as ordinary logic, from which every later level follows. */
  public static Design design(Multiplexer multiplexer) {
    return design(multiplexer, List.of(), Settings.DEFAULT);
  }

  public static Design design(
      Multiplexer multiplexer, List<Diagnostic> warnings, Settings settings) {
    return Design.enter(
        multiplexer.problem().name(), new Designed(multiplexer, List.copyOf(warnings)), settings);
  }

  /** The multiplexer that a design was made from. */
  public static Multiplexer behind(Design design) {
    if (design.spec() instanceof Designed designed) {
      return designed.multiplexer();
    }
    throw new InputException(design.name() + " is not made from a multiplexer table.");
  }

  /** A design's logic as BLIF, without laying it out. */
  public static String blif(Design design) {
    return BlifWriter.write(design.logic(), design.provenance());
  }

  /**
   * A catalog of our own cells, as CSV. Each size is compiled to masks at least size, and again
   * with its transistors sized for speed, and measured with the extracted wires.
   */
  public static String characterise(Settings settings, Monitor monitor) {
    List<MuxPart> parts = new ArrayList<>();
    for (int inputs : CELL_SIZES) {
      String rows =
          IntStream.range(0, inputs).mapToObj(row -> "\nd" + row).collect(Collectors.joining());
      Problem table = table("mux" + inputs, "y" + rows + "\n");
      Catalog ideal = new Catalog("ideal", List.of(new MuxPart("ideal", inputs, 1, 1, 0, 0, "")));
      Multiplexer.Options thesis = Multiplexer.Options.DEFAULT.withMethod("thesis");
      Multiplexer tree = Multiplexer.of(table, ideal, thesis, monitor);
      Design cell = design(tree, List.of(), settings).watchedBy(monitor);
      Design fast = cell.with(settings.withGoal(Goal.reduce(FASTER_PERCENT)));
      parts.add(measure(cell, cell.name(), inputs));
      parts.add(measure(fast, cell.name() + "-fast", inputs));
    }
    return MuxCatalogs.write(
        new Catalog("cells", parts),
        List.of(
            "Written by `maskbook mux-cells` for the technology "
                + settings.tech()
                + ", from checked masks with their extracted wires.",
            "cost: area in thousands of square lambda. power: mW at "
                + Decimals.text(CLOCK_MHZ)
                + " MHz. delay: ns, from any input or select."));
  }

  private static MuxPart measure(Design cell, String name, int inputs) {
    Timing timing = cell.timing();
    double cost = rounded(cell.masks().areaLambda2() / 1e3);
    double power = rounded(cell.power().energyPj() * CLOCK_MHZ / 1e3);
    String note = Plural.of(cell.circuit().transistors().size(), "transistor");
    return new MuxPart(name, inputs, 1, cost, power, rounded(timing.delayNs()), note);
  }

  private static double rounded(double figure) {
    return Math.round(figure * 1e3) / 1e3;
  }
}
