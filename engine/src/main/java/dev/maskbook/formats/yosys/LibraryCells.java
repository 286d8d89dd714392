package dev.maskbook.formats.yosys;

import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.liberty.CellModules;
import dev.maskbook.formats.pdk.FoundryLibrary;
import dev.maskbook.formats.pdk.ProcessCorner;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/** Supplies the modules of the library's cells that a design instantiates and does not define. */
final class LibraryCells {
  private final FoundryLibrary library;
  private final CellModules modules;
  private final Set<String> defined = new HashSet<>();

  /** Reads the whole Liberty file, so it is made only once a module is found missing. */
  LibraryCells(FoundryLibrary library, List<DesignUnit> units) {
    this.library = library;
    modules =
        new CellModules(
            UserFiles.text(Objects.requireNonNull(library.liberty().get(ProcessCorner.SLOW))));
    units.forEach(unit -> defined.add(unit.title().name()));
  }

  /** Refuses an instance of a cell that cannot be taken for its function. */
  void requireUsable(String name, Function<String, InputException> refusal) {
    if (modules.has(name) && library.isDelay(name)) {
      throw refusal.apply(
          name
              + " is there for its delay, but Maskbook keeps only the function of a cell. Use a"
              + " wire; hold times are repaired for you.");
    }
    if (modules.has(name) && modules.module(name).isEmpty()) {
      throw refusal.apply(
          "Maskbook cannot take the function of %s from its Liberty file. Write it in Verilog."
              .formatted(name));
    }
  }

  /** The modules of all usable cells that the units name. Each stands at its first instance. */
  List<DesignUnit> namedIn(List<DesignUnit> units, Consumer<Diagnostic> warn) {
    List<DesignUnit> found = new ArrayList<>();
    Set<String> done = new HashSet<>(defined);
    for (DesignUnit unit : units) {
      for (int at = 0; at < unit.tokens.size(); at++) {
        VerilogToken use = unit.tokens.get(at);
        if (modules.has(use.name()) && !defined.contains(use.name()) && unit.isInstanceAt(at)) {
          requireNamedPins(unit, at);
          if (done.add(use.name())) {
            module(use).ifPresent(found::add);
          }
        }
      }
    }
    if (!found.isEmpty()) {
      warn.accept(
          new Diagnostic(
              "The cells of %s that the design names are taken for their function, and mapped again with the rest. Their sizes and delays are not kept."
                  .formatted(library.name()),
              found.get(0).title().span()));
    }
    return found;
  }

  private Optional<DesignUnit> module(VerilogToken use) {
    return modules
        .module(use.name())
        .filter(text -> !library.isDelay(use.name()))
        .map(
            text ->
                new DesignUnit(
                    "module",
                    VerilogToken.of(Source.of(use.name(), text)).stream()
                        .map(token -> new VerilogToken(token.text(), token.gap(), use.span(), 0))
                        .toList()));
  }

  /** Liberty does not say in which order the foundry's own modules have their pins. */
  private static void requireNamedPins(DesignUnit unit, int type) {
    int end = unit.find(";", type);
    for (int at = type; at < end; at = unit.after(at)) {
      if (unit.text(at).equals("(") && !unit.text(at + 1).matches("[.)]")) {
        throw new InputException(
            unit.tokens.get(at).span(),
            "Connect the pins of a library's cell by name, as in .A(a), since its Liberty file"
                + " does not give their order.");
      }
    }
  }
}
