package dev.maskbook.cli;

import static dev.maskbook.run.Figures.ordered;

import dev.maskbook.flow.Version;
import dev.maskbook.mux.Decimals;
import dev.maskbook.mux.Method;
import dev.maskbook.mux.Multiplexer;
import dev.maskbook.mux.Problem;
import dev.maskbook.mux.exact.Pareto;
import dev.maskbook.mux.network.Component;
import dev.maskbook.mux.network.MuxNetwork;
import dev.maskbook.mux.network.Wire;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A multiplexer design as JSON and as text. */
final class MuxReport {
  private MuxReport() {}

  static Map<String, Object> json(Multiplexer multiplexer, Pareto pareto) {
    Problem problem = multiplexer.problem();
    MuxNetwork network = multiplexer.network();
    Map<String, Object> json = ordered("name", problem.name());
    json.putAll(figures(network));
    json.putAll(
        ordered(
            "merit", multiplexer.merit(),
            "optimal", multiplexer.optimal(),
            "gap", multiplexer.gap(),
            "merit_bound", multiplexer.meritBound(),
            "scope", multiplexer.scope().key(),
            "select_bits", problem.bits(),
            "codes", network.codes(),
            "bill",
                network.bill().stream()
                    .map(
                        item ->
                            ordered(
                                "part",
                                item.part().name(),
                                "packages",
                                item.totals().packages(),
                                "components",
                                item.components(),
                                "idle",
                                item.idle(),
                                "cost",
                                item.totals().cost(),
                                "power",
                                item.totals().power()))
                    .toList(),
            "components", components(network),
            "outputs",
                IntStream.range(0, problem.outputs().size())
                    .mapToObj(
                        output ->
                            ordered(
                                "name",
                                problem.outputs().get(output).text(),
                                "driver",
                                network.nameOf(network.drivers().get(output)),
                                "delay",
                                Decimals.tidy(network.readyNs(network.drivers().get(output)))))
                    .toList(),
            "pareto", pareto.designs().stream().map(MuxReport::figures).toList(),
            "pareto_complete", pareto.complete(),
            "trace",
                multiplexer.trace().stream()
                    .map(step -> ordered("steps", step.effort(), "merit", step.merit()))
                    .toList(),
            "steps", multiplexer.steps(),
            "method", multiplexer.options().method().key(),
            "catalog", multiplexer.catalog().name(),
            "budget", multiplexer.options().budget(),
            "seed", multiplexer.options().seed(),
            "version", Version.number()));
    if (multiplexer.options().method() == Method.THESIS) {
      json.put(
          "groups",
          multiplexer.thesis().candidates().stream()
              .map(
                  group ->
                      ordered(
                          "inputs",
                          group.inputs(),
                          "outputs",
                          group.outputs(),
                          "shared",
                          group.isShared(),
                          "verdict",
                          group.verdict()))
              .toList());
    }
    return json;
  }

  private static Map<String, Object> figures(MuxNetwork network) {
    return ordered(
        "cost",
        network.totals().cost(),
        "power",
        network.totals().power(),
        "packages",
        network.totals().packages(),
        "delay",
        network.delayNs());
  }

  private static List<Map<String, Object>> components(MuxNetwork network) {
    List<List<String>> users = network.users();
    return IntStream.range(0, users.size())
        .mapToObj(
            number -> {
              Component component = network.components().get(number);
              return ordered(
                  "name",
                  network.nameOf(number),
                  "part",
                  component.part().name(),
                  "package",
                  network.packOf(number) + 1,
                  "selects",
                  component.selects(),
                  "pins",
                  component.pins().stream()
                      .map(wire -> wire == Wire.OPEN ? "-" : network.nameOf(wire))
                      .toList(),
                  "outputs",
                  users.get(number));
            })
        .toList();
  }

  static String text(Multiplexer multiplexer, Pareto pareto) {
    Problem problem = multiplexer.problem();
    MuxNetwork network = multiplexer.network();
    List<String> parts = new ArrayList<>(List.of(multiplexer + "."));
    parts.add(
        table(
            Stream.concat(Stream.of("sel"), problem.outputs().stream().map(Name::text)).toList(),
            IntStream.range(0, problem.rows())
                .mapToObj(
                    row ->
                        Stream.concat(
                                Stream.of(network.codeText(row)),
                                IntStream.range(0, problem.outputs().size())
                                    .mapToObj(output -> problem.cellText(row, output)))
                            .toList())));
    parts.add(
        table(
            List.of("component", "part", "selects", "pins", "for"),
            components(network).stream()
                .map(
                    row ->
                        Stream.of("name", "part", "selects", "pins", "outputs")
                            .map(row::get)
                            .toList())));
    parts.add(
        table(
            List.of("part", "packages", "components", "idle", "cost", "power"),
            network.bill().stream()
                .map(
                    item ->
                        List.of(
                            item.part().name(),
                            item.totals().packages(),
                            item.components(),
                            item.idle(),
                            item.totals().cost(),
                            item.totals().power()))));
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
    int[] widths =
        IntStream.range(0, header.size())
            .map(
                column ->
                    rows.stream().mapToInt(row -> row.get(column).length()).max().orElseThrow())
            .toArray();
    return rows.stream()
        .map(
            row ->
                IntStream.range(0, widths.length)
                    .mapToObj(
                        column ->
                            row.get(column) + " ".repeat(widths[column] - row.get(column).length()))
                    .collect(Collectors.joining("  "))
                    .stripTrailing())
        .collect(Collectors.joining("\n"));
  }

  private static String cell(@Nullable Object value) {
    return value instanceof Double real
        ? Decimals.text(real)
        : value instanceof List<?> list
            ? list.stream().map(String::valueOf).collect(Collectors.joining(" "))
            : String.valueOf(value);
  }
}
