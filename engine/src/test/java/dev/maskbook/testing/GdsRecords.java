package dev.maskbook.testing;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.stream.Collectors;

/** GDSII records in hexadecimal, for files that our writer would never make. */
public final class GdsRecords {
  private static final String TEN_NANOMETRES = "3e4189374bc6a7f0" + "3a2af31dc4611874";

  private GdsRecords() {}

  public static String record(int type, String data) {
    return String.format(Locale.ROOT, "%04x%04x", 4 + data.length() / 2, type) + data;
  }

  public static String ints(int type, int... values) {
    return record(
        type,
        Arrays.stream(values).mapToObj(HexFormat.of()::toHexDigits).collect(Collectors.joining()));
  }

  public static String text(int type, String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return record(type, HexFormat.of().formatHex(bytes) + (bytes.length % 2 == 0 ? "" : "00"));
  }

  /** An element of some kind, with its other records and its points. */
  public static String element(int kind, String records, int... xy) {
    return record(kind, "") + records + ints(0x1003, xy) + record(0x1100, "");
  }

  public static String layer(int number) {
    return record(0x0D02, HexFormat.of().toHexDigits((short) number));
  }

  public static String box(int layer, int width, int height) {
    return element(0x0800, layer(layer), 0, 0, width, 0, width, height, 0, height, 0, 0);
  }

  public static String array(String cell, int columns, int rows, int pitch) {
    String records = text(0x1206, cell) + ints(0x1302, columns << 16 | rows);
    return element(0x0B00, records, 0, 0, columns * pitch, 0, 0, rows * pitch);
  }

  public static String cell(String name, String elements) {
    return text(0x0606, name) + elements + record(0x0700, "");
  }

  /** A whole file, in units of 10 nm. */
  public static byte[] library(String cells) {
    return HexFormat.of()
        .parseHex(
            record(0x0002, "0258") + record(0x0305, TEN_NANOMETRES) + cells + record(0x0400, ""));
  }
}
