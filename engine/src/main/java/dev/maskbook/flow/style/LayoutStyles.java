package dev.maskbook.flow.style;

import static java.util.Objects.requireNonNull;

import dev.maskbook.flow.frontend.IsaSpec;
import dev.maskbook.flow.frontend.Spec;
import dev.maskbook.flow.pipeline.Pipeline;
import dev.maskbook.layout.routing.Pitches;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Spelling;
import dev.maskbook.technology.Role;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** The styles that {@code --style} can name. */
public final class LayoutStyles {
  /** The densest that the technology allows, and for an instruction set, the data path. */
  public static final String AUTO = "auto";

  public static final String PLA = "pla";

  private static final String DIE = "die";

  private static final Map<String, BiFunction<String, Pipeline, LayoutStyle>> ALL =
      Map.ofEntries(
          Map.entry("rows", RowStyle::new),
          Map.entry("channels", ChannelStyle::new),
          Map.entry(DIE, DieStyle::new),
          Map.entry("tree", TreeStyle::new),
          Map.entry(PLA, PlaStyle::new),
          Map.entry("datapath", DatapathStyle::of),
          Map.entry("datapath-pla", DatapathPlaStyle::new));

  private LayoutStyles() {}

  public static List<String> names() {
    return Stream.concat(Stream.of(AUTO), ALL.keySet().stream().sorted()).toList();
  }

  /** The name in lower case, if there is such a style. */
  public static String known(String name) {
    String key = name.toLowerCase(Locale.ROOT);
    if (!names().contains(key)) {
      throw new InputException(Spelling.unknown("There is no style", name, names()));
    }
    return key;
  }

  public static LayoutStyle of(Pipeline pipeline, Monitor monitor) {
    if (pipeline.spec instanceof Spec.OfSticks sticks) {
      return new SticksStyle(
          sticks.source(), pipeline.name, pipeline.settings, pipeline.technology);
    }
    String name =
        pipeline.settings.style().equals(AUTO)
            ? densest(pipeline, monitor)
            : pipeline.settings.style();
    if (pipeline.settings.floorplanning().die().isPresent() && !name.equals(DIE)) {
      throw new InputException(
          "Only a library's finished cells can be put on a fixed die. The %s style grows its die until the wires fit."
              .formatted(name));
    }
    return requireNonNull(ALL.get(name)).apply(name, pipeline);
  }

  private static String densest(Pipeline pipeline, Monitor monitor) {
    if (DieStyle.suits(pipeline)) {
      return DIE;
    }
    if (pipeline.spec instanceof IsaSpec
        && !pipeline.settings.dissolvesInstances()
        && !pipeline.technology.cellMetal().is(Role.LOCAL_INTERCONNECT)) {
      return "datapath";
    }
    return !Pitches.suit(pipeline.technology) || pipeline.requests(monitor).needsChannels()
        ? "channels"
        : "rows";
  }
}
