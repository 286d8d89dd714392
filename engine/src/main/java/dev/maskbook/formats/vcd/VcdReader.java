package dev.maskbook.formats.vcd;

import dev.maskbook.circuit.simulation.State;
import dev.maskbook.run.Monitor;
import dev.maskbook.simulation.power.Workload;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Port;
import dev.maskbook.source.Source;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Reads the values of a circuit's inputs from a value change dump (IEEE 1364). They are taken from
 * the outermost scope that has most of them. Each moment at which some change is a step; if clocks
 * change with other inputs, the clocks go first, as they do in a test bench with registers.
 */
public final class VcdReader {
  private static final Pattern WORD = Pattern.compile("(?U)\\S+");
  private static final Pattern TIMESCALE = Pattern.compile("(\\d{1,3})([munpf]?)s");
  private static final Pattern REFERENCE =
      Pattern.compile("\\\\?(.+?)(?:\\[(\\d{1,6})(?::(\\d{1,6}))?])?");
  private static final Map<String, Double> NS =
      Map.of("", 1e9, "m", 1e6, "u", 1e3, "n", 1.0, "p", 1e-3, "f", 1e-6);

  /** One of our ports in a variable, counted from the right. */
  private record Bit(String code, int place, int port) {}

  private final Source source;
  private final Matcher words;
  private final Set<Integer> clocks;
  private final Map<String, Integer> inputs = new LinkedHashMap<>();
  private final Map<Integer, State> states = new HashMap<>();
  private final Map<Integer, State> pending = new TreeMap<>();
  private final List<Workload.Step> steps = new ArrayList<>();
  private final Map<Integer, List<Long>> rises = new TreeMap<>();
  private final List<Long> moments = new ArrayList<>();
  private double unitNs = Double.NaN;

  private VcdReader(Source source, List<Port> ports, Set<Integer> clocks) {
    this.source = source;
    this.clocks = clocks;
    words = WORD.matcher(source.text());
    for (int port = 0; port < ports.size(); port++) {
      if (ports.get(port).direction() == Port.Direction.INPUT) {
        inputs.put(ports.get(port).name().text(), port);
      }
    }
  }

  public static Workload read(
      Source source, List<Port> ports, Set<Integer> clocks, Monitor monitor) {
    VcdReader reader = new VcdReader(source, ports, clocks);
    reader.changes(reader.definitions(), monitor);
    return reader.workload();
  }

  private Map<String, List<Bit>> definitions() {
    Map<List<String>, Map<Integer, Bit>> scopes = new LinkedHashMap<>();
    List<String> scope = new ArrayList<>();
    for (String word = next(); !word.equals("$enddefinitions"); word = next()) {
      if (!word.startsWith("$")) {
        throw mistake("A value change dump has a keyword such as $var here.");
      }
      List<String> body = untilEnd();
      switch (word) {
        case "$scope" -> scope.add(String.join(" ", body));
        case "$upscope" -> scope.subList(Math.max(0, scope.size() - 1), scope.size()).clear();
        case "$timescale" -> timescale(String.join("", body));
        case "$var" ->
            variable(body, scopes.computeIfAbsent(List.copyOf(scope), key -> new TreeMap<>()));
        default -> {}
      }
    }
    Map<Integer, Bit> found =
        scopes.entrySet().stream()
            .min(
                Comparator.<Map.Entry<List<String>, Map<Integer, Bit>>>comparingInt(
                        entry -> -entry.getValue().size())
                    .thenComparingInt(entry -> entry.getKey().size()))
            .map(Map.Entry::getValue)
            .orElse(Map.of());
    inputs.forEach(
        (name, port) -> {
          if (!found.containsKey(port)) {
            throw mistake("The dump has no signal for the input " + name + ".");
          }
        });
    return found.values().stream().collect(Collectors.groupingBy(Bit::code));
  }

  private void timescale(String text) {
    Matcher scale = TIMESCALE.matcher(text);
    if (!scale.matches()) {
      throw mistake("A time scale looks like 1ns or 10 ps.");
    }
    unitNs = Integer.parseInt(scale.group(1)) * NS.getOrDefault(scale.group(2), 1.0);
  }

  private void variable(List<String> body, Map<Integer, Bit> bits) {
    Matcher name =
        REFERENCE.matcher(String.join("", body.subList(Math.min(3, body.size()), body.size())));
    if (!name.matches() || !body.get(1).matches("\\d{1,6}")) {
      throw mistake("A $var has a type, a width, a code and a name.");
    }
    int width = Integer.parseInt(body.get(1));
    int left = name.group(2) == null ? width - 1 : Integer.parseInt(name.group(2));
    int right =
        name.group(3) != null ? Integer.parseInt(name.group(3)) : name.group(2) != null ? left : 0;
    for (int place = 0; place < width; place++) {
      Integer port =
          inputs.get(name.group(1) + "[" + (right + (left < right ? -place : place)) + "]");
      port = port == null && width == 1 ? inputs.get(name.group(1)) : port;
      if (port != null) {
        bits.putIfAbsent(port, new Bit(body.get(2), place, port));
      }
    }
  }

  private void changes(Map<String, List<Bit>> variables, Monitor monitor) {
    long now = 0;
    while (words.find()) {
      String word = words.group();
      char first = Character.toLowerCase(word.charAt(0));
      if (word.equals("$comment") || word.equals("$dumpoff")) {
        untilEnd();
      } else if (word.matches("#\\d{1,18}")) {
        monitor.progress("Reading the dump", (double) words.end() / source.text().length());
        long time = Long.parseLong(word.substring(1));
        if (time < now) {
          throw mistake("Time runs backwards here.");
        } else if (time > now) {
          flush(now);
        }
        now = time;
      } else if ("brs".indexOf(first) >= 0) {
        assign(word.substring(1), variables.getOrDefault(next(), List.of()));
      } else if ("01xzuwlh-".indexOf(first) >= 0 && word.length() > 1) {
        assign(word.substring(0, 1), variables.getOrDefault(word.substring(1), List.of()));
      } else if (first != '$') {
        throw mistake("This is neither a time nor a change of value.");
      }
    }
    flush(now);
  }

  /** A short value is filled up with 0, or with its first digit if that is unknown. */
  private void assign(String value, List<Bit> bits) {
    if (!bits.isEmpty() && !value.matches("(?i)[01xzuwlh-]+")) {
      throw mistake("'" + value + "' is not a row of bits.");
    }
    for (Bit bit : bits) {
      int at = value.length() - 1 - bit.place();
      char digit = Character.toLowerCase(value.charAt(Math.max(0, at)));
      boolean high = at >= 0 && (digit == '1' || digit == 'h');
      pending.put(bit.port(), State.of(high));
    }
  }

  private void flush(long time) {
    if (states.isEmpty() && !pending.isEmpty()) {
      inputs.values().forEach(port -> pending.putIfAbsent(port, State.ZERO));
    }
    List<Workload.Change> changes = new ArrayList<>();
    pending.forEach(
        (port, state) -> {
          if (states.put(port, state) != state) {
            changes.add(new Workload.Change(port, state));
          }
        });
    pending.clear();
    if (changes.isEmpty()) {
      return;
    }
    boolean isFirst = moments.isEmpty();
    moments.add(time);
    for (boolean early : new boolean[] {true, false}) {
      List<Workload.Change> some =
          changes.stream().filter(it -> (isFirst || clocks.contains(it.port())) == early).toList();
      if (!some.isEmpty()) {
        Workload.STEPS.check(steps.size() + 1, null);
        steps.add(new Workload.Step(some));
      }
    }
    changes.stream()
        .filter(it -> !isFirst && clocks.contains(it.port()) && it.state() == State.ONE)
        .forEach(it -> rises.computeIfAbsent(it.port(), port -> new ArrayList<>()).add(time));
  }

  /** The fastest clock counts the cycles. */
  private Workload workload() {
    if (moments.size() < 2) {
      throw new InputException("No input changes in " + source.name() + ".");
    }
    List<Long> ticks =
        rises.values().stream().max(Comparator.comparingInt(List::size)).orElse(moments);
    double periodNs = unitNs * (ticks.get(ticks.size() - 1) - ticks.get(0)) / (ticks.size() - 1);
    return new Workload(
        steps.subList(0, 1),
        steps.subList(1, steps.size()),
        rises.isEmpty() ? moments.size() - 1 : ticks.size(),
        clocks,
        periodNs > 0 ? OptionalDouble.of(periodNs) : OptionalDouble.empty());
  }

  private List<String> untilEnd() {
    List<String> body = new ArrayList<>();
    for (String word = next(); !word.equals("$end"); word = next()) {
      body.add(word);
    }
    return body;
  }

  private String next() {
    if (!words.find()) {
      int end = source.text().length();
      throw new InputException(source.span(end, end), "The value change dump ends too early.");
    }
    return words.group();
  }

  private InputException mistake(String message) {
    return new InputException(source.span(words.start(), words.end()), message);
  }
}
