package dev.maskbook.magics;

import dev.maskbook.source.InputException;
import dev.maskbook.views.Tables;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import tech.tablesaw.api.Table;

@Command(
    name = "%provenance",
    description =
        "Lists the version, technologies, libraries and seeds behind results, with their hashes.",
    footer = {"Example:", "  %%provenance adder comparison"})
final class ProvenanceMagic implements Magic {
  @Parameters(
      paramLabel = "NAME",
      description =
          "Designs, or tables of %%compare and %%sweep (default: all that magics have made).")
  private List<String> names = new ArrayList<>();

  @Override
  public Outcome run(Context context) {
    Map<String, Object> made = new LinkedHashMap<>(context.values());
    made.values().removeIf(value -> !Tables.hasProvenance(value));
    List<String> covered = names.isEmpty() ? List.copyOf(made.keySet()) : names;
    if (covered.isEmpty()) {
      throw new InputException("There is no design or comparison yet. Put %provenance after them.");
    }
    List<Object> results = new ArrayList<>();
    for (String name : covered) {
      boolean kept = names.isEmpty() || made.get(name) instanceof Table;
      results.add(kept ? made.get(name) : context.design(name));
    }
    String noun = covered.size() == 1 ? "variable " : "variables ";
    return new Outcome()
        .table(
            Tables.provenance(results.toArray()),
            "This covers the " + noun + String.join(", ", covered) + ".");
  }
}
