package dev.maskbook.magics;

import dev.maskbook.flow.Design;
import dev.maskbook.layout.EulerPath;
import dev.maskbook.library.Block;
import dev.maskbook.pictures.EulerPicture;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Plural;
import dev.maskbook.source.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "%euler",
    description = "Draws each gate's Euler path, and the strips of diffusion with their breaks.",
    footer = {"Example:", "  %%euler adder --gates carry,sum"})
final class EulerMagic extends DesignMagic {
  private static final int MOST_DRAWN = 16;

  @Option(
      names = "--gates",
      split = ",",
      paramLabel = "NET",
      description =
          "Only the gates that drive these nets (default: all, or in a large design one of each"
              + " kind).")
  private List<String> gates = new ArrayList<>();

  @Override
  Outcome run(Design design, Context context) {
    List<EulerPath> all = design.eulerPaths();
    if (all.isEmpty()) {
      throw new InputException(design.title() + " has only pass gates, which have no Euler path.");
    }
    List<EulerPath> chosen =
        gates.isEmpty() ? sample(all) : gates.stream().map(gate -> find(gate, all)).toList();
    String title = "Euler paths of " + design.title();
    Outcome outcome = new Outcome();
    if (gates.isEmpty() && chosen.size() < all.size()) {
      String breaks = Plural.of(all.stream().mapToInt(EulerPath::breaks).sum(), "break");
      outcome.text(
          "%s of the %s, which have %s in all. Choose others with --gates."
              .formatted(Plural.of(chosen.size(), "kind"), Plural.of(all.size(), "gate"), breaks));
    }
    return outcome.picture(EulerPicture.of(chosen, title), title + ": " + chosen);
  }

  private static List<EulerPath> sample(List<EulerPath> all) {
    if (all.size() <= MOST_DRAWN) {
      return all;
    }
    Map<Block, EulerPath> kinds = new LinkedHashMap<>();
    all.forEach(path -> kinds.putIfAbsent(path.kind(), path));
    return kinds.values().stream()
        .sorted(
            Comparator.comparingInt(EulerPath::breaks)
                .thenComparingInt(path -> path.gates().size())
                .reversed())
        .limit(MOST_DRAWN)
        .toList();
  }

  private static EulerPath find(String gate, List<EulerPath> all) {
    List<String> driven = all.stream().map(EulerPath::output).toList();
    Spelling.require("No gate drives", gate, driven);
    return all.get(driven.indexOf(gate));
  }
}
