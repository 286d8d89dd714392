package dev.maskbook.source;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Hands out labels that CIF, GDSII, SPICE, BLIF and Verilog can all carry, and that differ by more
 * than letter case, which SPICE ignores.
 */
public final class Labels {
  private static final int LONGEST = 100;

  private static final Pattern PORTABLE =
      Pattern.compile("[\\w\\[][\\w\\[\\]<>.]*+(\\(\\w++\\)\\w*+)?|\\w++\\[-\\d++]");

  private final Set<String> taken = new HashSet<>(Set.of(Port.VDD, Port.GND, "0"));
  private final Map<String, Integer> lastNumber = new HashMap<>();

  /** Starts with the labels of these ports taken. */
  public static Labels besides(List<Port> ports) {
    Labels labels = new Labels();
    ports.forEach(port -> labels.take(port.label()));
    return labels;
  }

  /**
   * Makes ports of inputs and outputs, in that order. Names that can stay as they are have the
   * first choice.
   */
  public static List<Port> ports(List<Name> inputs, List<Name> outputs) {
    List<Name> names = Stream.concat(inputs.stream(), outputs.stream()).toList();
    Labels labels = new Labels();
    BitSet kept = new BitSet();
    for (int i = 0; i < names.size(); i++) {
      String text = names.get(i).text();
      kept.set(
          i, text.length() <= LONGEST && PORTABLE.matcher(text).matches() && labels.take(text));
    }
    List<Port> ports = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      Name name = names.get(i);
      ports.add(
          new Port(
              name,
              kept.get(i) ? name.text() : labels.fresh(name.text()),
              i < inputs.size() ? Port.Direction.INPUT : Port.Direction.OUTPUT));
    }
    return List.copyOf(ports);
  }

  /** A name for a cell, module or file: letters, digits and underscores, and no digit first. */
  public static String cell(String name) {
    String plain = plain(name);
    return Character.isDigit(plain.charAt(0)) ? plain("_" + plain) : plain;
  }

  /** A label of letters, digits and underscores that resembles the name and is not yet taken. */
  public String fresh(String name) {
    String base = plain(name);
    String label = base;
    while (!take(label)) {
      label = base + "_" + lastNumber.merge(base, 1, Integer::sum);
    }
    return label;
  }

  /** Keeps a name from being handed out. */
  public void reserve(String name) {
    take(name);
  }

  private boolean take(String label) {
    return taken.add(label.toLowerCase(Locale.ROOT));
  }

  private static String plain(String name) {
    String unaccented = Normalizer.normalize(name, Normalizer.Form.NFKD).replaceAll("\\p{M}", "");
    String plain = unaccented.replaceAll("\\W+", "_");
    return plain.isEmpty() ? "_" : plain.substring(0, Math.min(LONGEST, plain.length()));
  }
}
