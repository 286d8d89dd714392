package dev.maskbook.formats.yosys;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads the JSON that Yosys writes, as a stream, since its tree would be many times the netlist.
 */
final class NetlistReader {
  private static final Limit BITS = new Limit("Verilog", 4_000_000, "bits of wires and pins");
  private static final Limit NETS = new Limit("Verilog", 500_000, "nets");

  /** What stands before the path of a variable in the name of the cell that holds it. */
  private static final String REGISTER = "$driver$";

  /** Reads the value of an object's field. */
  private interface Field {
    void read(String name) throws IOException;
  }

  /** What Yosys says of a port, a wire or a cell. */
  private static final class Item {
    final Map<String, String> facts = new HashMap<>();
    final Map<String, String> attributes = new HashMap<>();
    final Map<String, String> parameters = new HashMap<>();
    final Map<String, String> directions = new LinkedHashMap<>();
    final Map<String, List<Integer>> pins = new HashMap<>();
    List<Integer> bits = List.of();
  }

  private final JsonParser json;
  private final SourceLocations places;
  private final Monitor monitor;
  private final Map<Map<String, String>, Map<String, String>> sharedParameters = new HashMap<>();
  private @Nullable YosysNetlist top;
  private int bitsRead;

  private NetlistReader(JsonParser json, SourceLocations places, Monitor monitor) {
    this.json = json;
    this.places = places;
    this.monitor = monitor;
  }

  static YosysNetlist read(Path file, SourceLocations places, Monitor monitor) throws IOException {
    try (JsonParser json = new JsonFactory().createParser(file.toFile())) {
      NetlistReader reader = new NetlistReader(json, places, monitor);
      json.nextToken();
      reader.fields(name -> reader.modules(name.equals("modules")));
      if (reader.top == null) {
        throw new InputException(
            places.start(),
            "The top module is marked as a black box, so there is nothing to build.");
      }
      return reader.top;
    } catch (StreamConstraintsException huge) {
      throw NETS.passed(places.start());
    } catch (JsonProcessingException malformed) {
      throw new InputException(
          places.start(),
          "Yosys wrote a netlist that cannot be read. Names in the Verilog must be plain ASCII.");
    }
  }

  private void modules(boolean wanted) throws IOException {
    if (wanted) {
      fields(name -> module());
    }
  }

  private void module() throws IOException {
    Map<String, String> attributes = new HashMap<>();
    Map<String, String> directions = new LinkedHashMap<>();
    Map<String, YosysNetlist.Wire> wires = new LinkedHashMap<>();
    List<YosysNetlist.Cell> cells = new ArrayList<>();
    fields(
        part -> {
          switch (attributes.containsKey("top") || part.equals("attributes") ? part : "") {
            case "attributes" -> texts(attributes);
            case "ports" ->
                fields(name -> directions.put(name, item().facts.getOrDefault("direction", "")));
            case "cells" -> fields(name -> cells.add(cell(name, item())));
            case "netnames" ->
                fields(
                    name -> {
                      Item wire = item();
                      boolean madeUp = "1".equals(wire.facts.get("hide_name"));
                      if (!madeUp || directions.containsKey(name)) {
                        wires.put(name, wire(name, wire, directions.getOrDefault(name, "")));
                      }
                    });
            default -> json.skipChildren();
          }
        });
    if (attributes.containsKey("top")) {
      List<YosysNetlist.Wire> ports =
          directions.keySet().stream().map(name -> requireNonNull(wires.get(name))).toList();
      top = new YosysNetlist(ports, List.copyOf(wires.values()), cells);
    }
  }

  private YosysNetlist.Wire wire(String name, Item wire, String direction) {
    String path = wire.attributes.getOrDefault("hdlname", "").strip();
    String pull = wire.attributes.get(VerilogRewriter.PULL);
    return new YosysNetlist.Wire(
        path.replace(' ', '.').equals(name) ? path.replace(' ', '/') : name,
        direction,
        wire.bits,
        Integer.parseInt(wire.facts.getOrDefault("offset", "0")),
        !wire.facts.getOrDefault("upto", "0").equals("0"),
        false,
        wire.attributes.getOrDefault("init", ""),
        pull == null ? YosysNetlist.FLOATING : pull.contains("1") ? YosysNetlist.ONE : 0,
        false,
        null);
  }

  private YosysNetlist.Cell cell(String name, Item cell) {
    String source = cell.attributes.getOrDefault("src", "");
    cell.directions.values().removeIf("input"::equals);
    return new YosysNetlist.Cell(
        cell.facts.getOrDefault("type", ""),
        sharedParameters.computeIfAbsent(cell.parameters, parameters -> parameters),
        Map.copyOf(cell.pins),
        List.copyOf(cell.directions.keySet()),
        places.events(source),
        name.startsWith(REGISTER) ? name.substring(0, name.lastIndexOf('.') + 1) : "",
        places.blocking(source),
        places.of(source));
  }

  private Item item() throws IOException {
    monitor.checkpoint();
    Item item = new Item();
    fields(
        name -> {
          switch (name) {
            case "attributes" -> texts(item.attributes);
            case "parameters" -> texts(item.parameters);
            case "port_directions" -> texts(item.directions);
            case "connections" -> fields(pin -> item.pins.put(pin, bits()));
            case "bits" -> item.bits = bits();
            default -> item.facts.put(name, json.getText());
          }
        });
    return item;
  }

  private List<Integer> bits() throws IOException {
    List<Integer> bits = new ArrayList<>();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      int bit =
          switch (json.getText()) {
            case "x" -> YosysNetlist.UNKNOWN;
            case "z" -> YosysNetlist.FLOATING;
            default -> json.getValueAsInt();
          };
      BITS.check(++bitsRead, places.start());
      NETS.check(bit - YosysNetlist.ONE, places.start());
      bits.add(bit);
    }
    return List.copyOf(bits);
  }

  private void texts(Map<String, String> texts) throws IOException {
    fields(name -> texts.put(name, json.getText()));
  }

  /** Goes through the object that begins here, and passes over each value that is left unread. */
  private void fields(Field field) throws IOException {
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      json.nextToken();
      field.read(name);
      json.skipChildren();
    }
  }
}
