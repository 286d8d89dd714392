package dev.maskbook.formats.spice;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.maskbook.circuit.simulation.Curve;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads the binary file in which ngspice writes the results of one analysis. */
final class RawFile {
  private static final String DATA = "Binary:\n";

  private RawFile() {}

  /**
   * Every vector over the first, under names in lower case such as {@code v(y)} and {@code i(v1)}.
   * A complex one gives its magnitude, and its phase in degrees as {@code phase v(y)}. There are
   * none if the file has no points.
   */
  static Map<String, Curve> read(byte[] bytes) {
    String text = new String(bytes, ISO_8859_1);
    int end = text.indexOf(DATA);
    String header = text.substring(0, Math.max(0, end)).toLowerCase(Locale.ROOT);
    List<String> names =
        header
            .lines()
            .filter(line -> line.startsWith("\t"))
            .map(l -> l.split("\t", -1)[2])
            .toList();
    Map<String, Curve> curves = new LinkedHashMap<>();
    if (names.isEmpty()) {
      return curves;
    }
    int start = end + DATA.length();
    DoubleBuffer numbers =
        ByteBuffer.wrap(bytes, start, bytes.length - start)
            .order(ByteOrder.nativeOrder())
            .asDoubleBuffer();
    int parts = header.contains("flags: complex") ? 2 : 1;
    int stride = parts * names.size();
    double[] scale = column(numbers, 0, stride);
    for (int vector = 0; vector < names.size() && scale.length > 0; vector++) {
      double[] values = column(numbers, parts * vector, stride);
      if (parts == 2 && vector > 0) {
        double[] phases = column(numbers, 2 * vector + 1, stride);
        for (int point = 0; point < values.length; point++) {
          double magnitude = Math.hypot(values[point], phases[point]);
          phases[point] = Math.toDegrees(Math.atan2(phases[point], values[point]));
          values[point] = magnitude;
        }
        curves.put("phase " + names.get(vector), new Curve(scale, phases));
      }
      curves.put(names.get(vector), new Curve(scale, values));
    }
    return curves;
  }

  private static double[] column(DoubleBuffer numbers, int offset, int stride) {
    return IntStream.range(0, numbers.limit() / stride)
        .mapToDouble(point -> numbers.get(point * stride + offset))
        .toArray();
  }
}
