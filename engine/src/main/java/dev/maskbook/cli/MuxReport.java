package dev.maskbook.cli;

import dev.maskbook.flow.Version;
import dev.maskbook.mux.Decimals;
import dev.maskbook.mux.Method;
import dev.maskbook.mux.Multiplexer;
import dev.maskbook.mux.Problem;
import dev.maskbook.mux.exact.Pareto;
import dev.maskbook.mux.network.Component;
import dev.maskbook.mux.network.MuxNetwork;
import dev.maskbook.mux.network.Wire;
import dev.maskbook.run.Figures;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A multiplexer design as JSON and as text. */
final class MuxReport {
  private MuxReport() {}

  static Figures json(Multiplexer multiplexer, Pareto pareto) {
    Problem problem = multiplexer.problem();
    MuxNetwork network = multiplexer.network();
    Figures json = new Figures().with("name", problem.name());
    json.putAll(figures(network));
    json.with("merit", multiplexer.merit())
        .with("optimal", multiplexer.optimal())
        .with("gap", multiplexer.gap())
        .with("merit_bound", multiplexer.meritBound())
        .with("scope", multiplexer.scope().key())
        .with("select_bits", problem.bits())
        .with("codes", network.codes())
        .with("bill", network.bill().stream().map(MuxReport::item).toList())
        .with("components", components(network))
        .with(
            "outputs",
            IntStream.range(0, problem.outputs().size())
                .mapToObj(output -> output(problem, network, output))
                .toList())
        .with("pareto", pareto.designs().stream().map(MuxReport::figures).toList())
        .with("pareto_complete", pareto.complete())
        .with(
            "trace",
            multiplexer.trace().stream()
                .map(step -> new Figures().with("steps", step.effort()).with("merit", step.merit()))
                .toList())
        .with("steps", multiplexer.steps())
        .with("method", multiplexer.options().method().key())
        .with("catalog", multiplexer.catalog().name())
        .with("budget", multiplexer.options().budget())
        .with("seed", multiplexer.options().seed())
        .with("version", Version.number());
    if (multiplexer.options().method() == Method.THESIS) {
      json.put(
          "groups",
          multiplexer.thesis().candidates().stream()
              .map(
                  group ->
                      new Figures()
                          .with("inputs", group.inputs())
                          .with("outputs", group.outputs())
                          .with("shared", group.isShared())
                          .with("verdict", group.verdict()))
              .toList());
    }
    return json;
  }

  private static Figures item(MuxNetwork.Item item) {
    return new Figures()
        .with("part", item.part().name())
        .with("packages", item.totals().packages())
        .with("components", item.components())
        .with("idle", item.idle())
        .with("cost", item.totals().cost())
        .with("power", item.totals().power());
  }

  private static Figures output(Problem problem, MuxNetwork network, int output) {
    int driver = network.drivers().get(output);
    return new Figures()
        .with("name", problem.outputs().get(output).text())
        .with("driver", network.nameOf(driver))
        .with("delay", Decimals.tidy(network.readyNs(driver)));
  }

  private static Figures figures(MuxNetwork network) {
    return new Figures()
        .with("cost", network.totals().cost())
        .with("power", network.totals().power())
        .with("packages", network.totals().packages())
        .with("delay", network.delayNs());
  }

  private static List<Figures> components(MuxNetwork network) {
    List<List<String>> users = network.users();
    List<Figures> rows = new ArrayList<>();
    for (Component component : network.components()) {
      int number = rows.size();
      Stream<String> pins =
          component.pins().stream().map(wire -> wire == Wire.OPEN ? "-" : network.nameOf(wire));
      rows.add(
          new Figures()
              .with("name", network.nameOf(number))
              .with("part", component.part().name())
              .with("package", network.packOf(number) + 1)
              .with("selects", component.selects())
              .with("pins", pins.toList())
              .with("outputs", users.get(number)));
    }
    return rows;
  }

  static String text(Multiplexer multiplexer, Pareto pareto) {
    Problem problem = multiplexer.problem();
    MuxNetwork network = multiplexer.network();
    List<String> parts = new ArrayList<>(List.of(multiplexer + "."));
    List<List<String>> codes = new ArrayList<>();
    for (int row = 0; row < problem.rows(); row++) {
      codes.add(new ArrayList<>(List.of(network.codeText(row))));
      for (int output = 0; output < problem.outputs().size(); output++) {
        codes.get(row).add(problem.cellText(row, output));
      }
    }
    Stream<String> outputs = problem.outputs().stream().map(Name::text);
    parts.add(table(Stream.concat(Stream.of("sel"), outputs).toList(), codes.stream()));
    List<String> shown = List.of("name", "part", "selects", "pins", "outputs");
    parts.add(
        table(
            List.of("component", "part", "selects", "pins", "for"),
            components(network).stream().map(row -> shown.stream().map(row::get).toList())));
    parts.add(
        table(
            List.of("part", "packages", "components", "idle", "cost", "power"),
            network.bill().stream().map(item -> List.copyOf(item(item).values()))));
    if (multiplexer.options().method() == Method.THESIS) {
      parts.add(
          table(
              List.of("group", "outputs", "verdict"),
              multiplexer.thesis().candidates().stream()
                  .map(group -> List.of(group.inputs(), group.outputs(), group.verdict()))));
    }
    parts.add(
        (pareto.complete() ? "The Pareto set:\n" : "The Pareto set, as far as it was searched:\n")
            + table(
                List.of("cost", "power", "packages", "delay"),
                pareto.designs().stream().map(design -> List.copyOf(figures(design).values()))));
    return String.join("\n\n", parts);
  }

  private static String table(List<String> header, Stream<? extends List<?>> body) {
    List<List<String>> rows =
        Stream.concat(
                Stream.of(header), body.map(row -> row.stream().map(MuxReport::cell).toList()))
            .toList();
    return TextTable.of(rows, false);
  }

  private static String cell(@Nullable Object value) {
    return value instanceof Double real
        ? Decimals.text(real)
        : value instanceof List<?> list
            ? list.stream().map(String::valueOf).collect(Collectors.joining(" "))
            : String.valueOf(value);
  }
}
