package dev.maskbook.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.gds.GdsWriter;
import dev.maskbook.formats.spice.SpiceReader;
import dev.maskbook.geometry.Transform;
import dev.maskbook.masks.Label;
import dev.maskbook.masks.Lvs;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Technology;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** Layouts side by side, so that a judge starts only once. Each keeps supplies of its own. */
public record Sheet(List<Entry> cells) {
  /** Some masks, and the circuit that they should hold. */
  public record Entry(Masks masks, Circuit circuit) {}

  /** Magic finds no broken rule and no antenna, and extracts the circuits that were meant. */
  public void assertCleanInSky130(Path folder) throws IOException {
    Masks masks = masks();
    Path file =
        Files.write(folder.resolve("sheet.gds"), GdsWriter.write(masks, Samples.PROVENANCE));
    String output = Judges.sky130(file, "--extract", "extracted.spice").output();
    JsonNode verdict = new ObjectMapper().readTree(output);
    assertThat(verdict.get("drc_errors").asInt(-1)).as(output).isZero();
    assertThat(verdict.get("antenna_errors").asInt(-1)).as(output).isZero();
    assertThat(verdict.get("standard_cell_marker").asBoolean()).isFalse();
    assertThat(verdict.get("problems"))
        .allMatch(
            problem ->
                problem.asText().matches(".*(tap is not wired|reach gates and nothing else).*"));
    Circuit found =
        SpiceReader.read(
            UserFiles.text(folder.resolve("extracted.spice")),
            null,
            masks.technology(),
            Monitor.NONE);
    assertThat(Lvs.of(found, circuit(), Monitor.NONE).differences()).isEmpty();
  }

  private static String onSheet(int cell, String name) {
    return cell == 0 && List.of(Port.VDD, Port.GND).contains(name) ? name : "c" + cell + "_" + name;
  }

  public Masks masks() {
    Technology technology = cells.get(0).masks().technology();
    MaskCell.Builder sheet = new MaskCell.Builder("sheet");
    int x = 0;
    for (int i = 0; i < cells.size(); i++) {
      Masks masks = cells.get(i).masks();
      Transform shift = Transform.shift(x - masks.bounds().left(), 0);
      masks.technology().layers().stream()
          .forEach(
              layer -> masks.region(layer).forEachBox(box -> sheet.add(layer, shift.apply(box))));
      for (Label label : masks.top().labels()) {
        sheet.add(new Label(onSheet(i, label.text()), shift.apply(label.at()), label.layer()));
      }
      x += masks.bounds().width() + 20 * technology.lambdaNm();
    }
    return new Masks(technology, sheet.build());
  }

  public Circuit circuit() {
    List<Port> ports = new ArrayList<>();
    Map<String, Integer> nets = new LinkedHashMap<>();
    for (int i = 0; i < cells.size(); i++) {
      for (Port port : cells.get(i).circuit().ports()) {
        ports.add(Port.of(onSheet(i, port.label()), Port.Direction.UNKNOWN));
        nets.put(onSheet(i, port.label()), nets.size());
      }
    }
    List<Transistor> transistors = new ArrayList<>();
    for (int i = 0; i < cells.size(); i++) {
      int cell = i;
      Circuit circuit = cells.get(i).circuit();
      IntUnaryOperator net =
          own ->
              nets.computeIfAbsent(
                  onSheet(
                      cell,
                      own < circuit.ports().size()
                          ? circuit.ports().get(own).label()
                          : "inner" + own),
                  name -> nets.size());
      circuit
          .transistors()
          .forEach(
              fet ->
                  transistors.add(
                      new Transistor(
                          "m" + transistors.size(),
                          fet.polarity(),
                          net.applyAsInt(fet.gate()),
                          net.applyAsInt(fet.drain()),
                          net.applyAsInt(fet.source()),
                          fet.widthNm(),
                          fet.lengthNm())));
    }
    return new Circuit(
        "sheet", ports, nets.keySet().stream().map(Name::of).toList(), transistors, List.of());
  }
}
