package dev.maskbook.formats.sdc;

import dev.maskbook.gates.timing.Directive.Point;
import dev.maskbook.gates.timing.Directive.Point.Kind;
import dev.maskbook.source.Port;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** The commands that look for objects, such as {@code get_ports} and {@code all_inputs}. */
final class SdcQueries {
  private final Tcl tcl;
  private final SdcObjects objects;
  private final SdcClocks clocks;

  private SdcQueries(Tcl tcl, SdcObjects objects, SdcClocks clocks) {
    this.tcl = tcl;
    this.objects = objects;
    this.clocks = clocks;
  }

  static void addTo(Tcl tcl, SdcObjects objects, SdcClocks clocks) {
    new SdcQueries(tcl, objects, clocks).addQueries();
  }

  private void query(String name, String usage, Function<SdcCall, List<Point>> search) {
    tcl.commands.put(name, words -> objects.handles(search.apply(new SdcCall(words, usage))));
  }

  private void addQueries() {
    for (Kind kind : Kind.values()) {
      for (String plural : List.of("s", "")) {
        query(
            "get_" + kind.name().toLowerCase(Locale.ROOT) + plural,
            "-quiet -hierarchical -include_generated_clocks patterns?",
            call -> get(call, kind));
      }
    }
    query("all_clocks", "", call -> get(call, Kind.CLOCK));
    query("all_outputs", "", call -> objects.ports(Port.Direction.OUTPUT));
    query(
        "all_inputs",
        "-no_clocks",
        call ->
            objects.ports(Port.Direction.INPUT).stream()
                .filter(
                    port ->
                        !call.has("-no_clocks")
                            || clocks.byName.values().stream()
                                .noneMatch(clock -> clock.sources().contains(port)))
                .toList());
    query(
        "all_registers",
        "-cells -clock_pins -data_pins -async_pins -output_pins",
        objects::registers);
    for (String name : List.of("get_lib_cells", "get_lib_cell")) {
      tcl.commands.put(
          name, words -> new SdcCall(words, "cell").operand(0).text().replaceFirst(".*/", ""));
    }
  }

  private List<Point> get(SdcCall call, Kind kind) {
    List<Point> found =
        objects.find(
            call.optional(0).orElse(call.name().with("*")),
            call.has("-quiet") || call.optional(0).isEmpty(),
            kind);
    return call.has("-include_generated_clocks") && kind == Kind.CLOCK
        ? clocks.withGenerated(found.stream().map(Point::name).toList()).stream()
            .map(name -> new Point(kind, name))
            .toList()
        : found;
  }
}
