package dev.maskbook.viewer;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.timing.TimedPath;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Level;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.gates.Gates;
import dev.maskbook.output.Shown;
import dev.maskbook.pictures.schematic.Schematic;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.BusBit;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What ties a design's masks to its other levels in the viewer: the spec, a schematic and the
 * critical path.
 */
public final class Links {
  /**
   * A larger schematic would hold up the masks. {@code %schematic} draws it, and is lit with them.
   */
  private static final int MOST_TRANSISTORS_DRAWN = 240;

  private static final int LONGEST_SPEC = 50_000;

  private Links() {}

  /** The part of a scene that makes figures of one design choose their nets together. */
  public static Map<String, Object> to(Design design) {
    return Map.of("design", design.name());
  }

  /** A design's figure, linked to those of the variable that holds the design. */
  public static Shown naming(Shown output, String variable) {
    Map<String, Object> scene = new TreeMap<>(output.scene());
    return scene.replace("design", variable) == null ? output : output.withScene(scene);
  }

  /** The link, and the panels beside the masks. */
  public static Map<String, Object> panels(Design design, Monitor monitor) {
    Map<String, Object> scene = new TreeMap<>(to(design));
    spec(design.circuit()).ifPresent(spec -> scene.put("spec", spec));
    if (!design.has(Level.STICKS)) {
      return scene;
    }
    schematic(design, monitor).ifPresent(picture -> scene.put("schematic", picture.markup()));
    if (scene.containsKey("schematic") && design.has(Level.GATES)) {
      // A net inside a gate is named after it, and the schematic knows a gate by its output.
      Gates gates = design.gates();
      scene.put(
          "gates",
          gates.gates().stream()
              .map(gate -> List.of(gate.name(), gates.nets().get(gate.output()).text()))
              .toList());
    }
    if (design.timingIfAny().isPresent()) {
      Optional<TimedPath> critical = design.timing().criticalPath();
      critical.ifPresent(path -> scene.put("path", steps(path, design.circuit())));
    }
    return scene;
  }

  private static Optional<Svg.Picture> schematic(Design design, Monitor monitor) {
    Circuit circuit = design.circuit();
    if (circuit.transistors().size() + circuit.ports().size() > MOST_TRANSISTORS_DRAWN) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          Schematic.of(design, design.has(Level.GATES) ? Level.GATES : Level.CIRCUIT, monitor));
    } catch (InputException notInStages) {
      // Drawn transistors need not form gates. Their masks are shown all the same, and %schematic
      // says why.
      return Optional.empty();
    }
  }

  private static List<Map<String, String>> steps(TimedPath path, Circuit circuit) {
    List<Map<String, String>> steps = new ArrayList<>();
    String start = circuit.nets().get(path.nets().get(0)).text();
    if (!start.equals(path.steps().get(0).name())) {
      steps.add(Map.of("net", start, "text", start + " changes"));
    }
    for (TimedPath.Step step : path.steps()) {
      String edge = step.name() + (step.rising() ? " rises" : " falls");
      String time =
          String.format(Locale.ROOT, " at %.3f ns (+%.3f)", step.arrivalNs(), step.delayNs());
      String trigger = step.trigger().isEmpty() ? "" : ", through " + step.trigger();
      steps.add(Map.of("net", step.name(), "text", edge + time + trigger));
    }
    return steps;
  }

  private static Map<String, Set<String>> words(Circuit circuit, Source source, String text) {
    Map<String, Set<String>> words = new TreeMap<>();
    Map<String, Set<String>> derived = new TreeMap<>();
    for (Name net : circuit.nets()) {
      Span span = net.span();
      if (span == null || span.source() != source) {
        continue;
      }
      // A module's net is written without its instance, and a bit perhaps only as its bus.
      String last = net.text().substring(net.text().lastIndexOf('/') + 1);
      Optional<String> word =
          Stream.of(net.text(), last, BusBit.parse(last).map(BusBit::bus).orElse(last))
              .filter(name -> !name.isBlank() && text.contains(name))
              .findFirst();
      if (word.isPresent()) {
        words.computeIfAbsent(word.get(), key -> new LinkedHashSet<>()).add(net.text());
      } else if (!span.text().isBlank() && last.startsWith(span.text())) {
        derived.computeIfAbsent(span.text(), key -> new LinkedHashSet<>()).add(net.text());
      }
    }
    // Where only a signal's complement is left, that stands for it.
    derived.forEach(words::putIfAbsent);
    return words;
  }

  /** The text that names the nets, and for each word of it that does so, the nets. */
  private static Optional<Map<String, Object>> spec(Circuit circuit) {
    return circuit.nets().stream()
        .map(Name::span)
        .filter(Objects::nonNull)
        .map(Span::source)
        .findFirst()
        .filter(source -> source.text().length() - source.start() <= LONGEST_SPEC)
        .map(source -> spec(circuit, source));
  }

  private static Map<String, Object> spec(Circuit circuit, Source source) {
    String text = source.text().substring(source.start()).strip();
    List<Object> words = new ArrayList<>();
    words(circuit, source, text).forEach((word, nets) -> words.add(List.of(word, nets)));
    return Map.of("text", text, "words", words);
  }
}
