package dev.maskbook.formats.yosys;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Span;
import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The flat module that Yosys writes. A bit is a net's number, from 2, or one of four constants. */
record Netlist(List<Wire> ports, List<Wire> wires, List<Cell> cells) {
  static final int ZERO = 0;
  static final int ONE = 1;
  static final int UNKNOWN = -1;
  static final int FLOATING = -2;

  /**
   * A named vector, lowest bit first.
   *
   * @param direction input, output or inout for a port, else empty
   * @param initial its value at time zero, highest bit first, or empty
   */
  record Wire(
      String name,
      String direction,
      List<Integer> bits,
      int offset,
      boolean ascending,
      String initial,
      @Nullable Span span) {
    int index(int bit) {
      return offset + (ascending ? bits.size() - 1 - bit : bit);
    }

    Name name(int bit) {
      return new Name(bits.size() == 1 ? name : name + "[" + index(bit) + "]", span);
    }

    boolean hasInitialValue(int bit) {
      return bit < initial.length() && initial.charAt(initial.length() - 1 - bit) != 'x';
    }
  }

  /** One of Yosys's cells. Numbers among its parameters are binary, highest bit first. */
  record Cell(
      String type,
      Map<String, String> parameters,
      Map<String, List<Integer>> pins,
      List<String> outputs,
      @Nullable Span span) {
    List<Integer> pin(String name) {
      return pins.getOrDefault(name, List.of());
    }

    String text(String parameter) {
      return parameters.getOrDefault(parameter, "0");
    }

    int number(String parameter) {
      return new BigInteger(text(parameter), 2).intValue();
    }

    boolean is(String parameter) {
      return text(parameter).contains("1");
    }

    boolean bit(String parameter, int bit) {
      String digits = text(parameter);
      return bit < digits.length() && digits.charAt(digits.length() - 1 - bit) == '1';
    }
  }

  static Netlist parse(String json, Places places) {
    JsonNode modules;
    try {
      modules = new ObjectMapper().readTree(json).path("modules");
    } catch (IOException malformed) {
      throw new InputException(
          "Yosys wrote a netlist that cannot be read. Names in the Verilog must be plain ASCII.");
    }
    JsonNode top =
        modules
            .valueStream()
            .filter(module -> module.path("attributes").has("top"))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "The top module is marked as a black box, so there is nothing to build."));
    JsonNode names = top.path("netnames");
    return new Netlist(
        top.path("ports")
            .propertyStream()
            .map(
                port ->
                    wire(
                        port.getKey(),
                        names.path(port.getKey()),
                        port.getValue().path("direction").asText(),
                        places))
            .toList(),
        names
            .propertyStream()
            .filter(
                wire ->
                    wire.getValue().path("hide_name").asInt() == 0
                        && !wire.getKey().contains("$func$"))
            .map(
                wire ->
                    wire(
                        wire.getKey(),
                        wire.getValue(),
                        top.path("ports").path(wire.getKey()).path("direction").asText(),
                        places))
            .toList(),
        top.path("cells").valueStream().map(cell -> cell(cell, places)).toList());
  }

  private static Wire wire(String name, JsonNode wire, String direction, Places places) {
    JsonNode attributes = wire.path("attributes");
    String path = attributes.path("hdlname").asText().strip();
    return new Wire(
        path.replace(' ', '.').equals(name) ? path.replace(' ', '/') : name,
        direction,
        bits(wire.path("bits")),
        wire.path("offset").asInt(),
        wire.path("upto").asInt() != 0,
        attributes.path("init").asText(),
        places.of(attributes.path("src").asText()));
  }

  private static Cell cell(JsonNode cell, Places places) {
    return new Cell(
        cell.path("type").asText(),
        cell.path("parameters")
            .propertyStream()
            .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().asText())),
        cell.path("connections")
            .propertyStream()
            .collect(Collectors.toMap(Map.Entry::getKey, entry -> bits(entry.getValue()))),
        cell.path("port_directions")
            .propertyStream()
            .filter(pin -> !pin.getValue().asText().equals("input"))
            .map(Map.Entry::getKey)
            .toList(),
        places.of(cell.path("attributes").path("src").asText()));
  }

  private static List<Integer> bits(JsonNode bits) {
    return bits.valueStream()
        .map(
            bit ->
                switch (bit.isTextual() ? bit.asText() : "") {
                  case "x" -> UNKNOWN;
                  case "z" -> FLOATING;
                  default -> bit.asInt();
                })
        .toList();
  }
}
