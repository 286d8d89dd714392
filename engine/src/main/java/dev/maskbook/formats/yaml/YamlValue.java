package dev.maskbook.formats.yaml;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * A value in a YAML data file that knows its place, so that whatever is wrong with it can be
 * pointed at.
 */
public final class YamlValue {
  private final Source source;
  private final Node node;

  private YamlValue(Source source, Node node) {
    this.source = source;
    this.node = node;
  }

  /** Parses a file, whose {@code format} must be one that this release knows. */
  public static YamlValue read(Source source, int newestFormat) {
    YamlValue file = read(source);
    if (file.get("format").integer(1, Integer.MAX_VALUE) > newestFormat) {
      throw file.get("format")
          .error("This release of Maskbook reads formats up to " + newestFormat + ".");
    }
    return file;
  }

  /** Parses a file of someone else's format. */
  public static YamlValue read(Source source) {
    Source plain = YamlParser.plain(source);
    return new YamlValue(plain, YamlParser.parse(plain));
  }

  /** Whether this is a single value, and no list or mapping. */
  public boolean isText() {
    return node instanceof ScalarNode;
  }

  /** Whether this is an empty text, or a key's missing value. */
  public boolean isBlank() {
    return node instanceof ScalarNode scalar
        && (scalar.getValue().isBlank() || node.getTag().equals(Tag.NULL));
  }

  /** The keys and values of a mapping, in order. */
  public Map<YamlValue, YamlValue> pairs() {
    if (!(node instanceof MappingNode mapping)) {
      throw error("Expected keys with values here.");
    }
    Map<YamlValue, YamlValue> pairs = new LinkedHashMap<>();
    Set<String> seen = new HashSet<>();
    for (NodeTuple tuple : mapping.getValue()) {
      YamlValue key = new YamlValue(source, tuple.getKeyNode());
      if (!seen.add(key.text())) {
        throw key.error("'" + key.text() + "' is given twice.");
      }
      pairs.put(key, new YamlValue(source, tuple.getValueNode()));
    }
    return pairs;
  }

  public Optional<YamlValue> find(String key) {
    return pairs().entrySet().stream()
        .filter(pair -> pair.getKey().text().equals(key))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  public YamlValue get(String key) {
    return find(key).orElseThrow(() -> error("'" + key + "' is missing here."));
  }

  /** Refuses a mapping with any other key, since a misspelt one would silently do nothing. */
  public void allowOnly(String... keys) {
    pairs().keySet().forEach(key -> key.oneOf(List.of(keys), Function.identity(), "key"));
  }

  /** The items of a list; anything else is a list of itself. */
  public List<YamlValue> items() {
    return node instanceof SequenceNode list
        ? list.getValue().stream().map(item -> new YamlValue(source, item)).toList()
        : List.of(this);
  }

  public String text() {
    if (!(node instanceof ScalarNode scalar) || scalar.getValue().isEmpty()) {
      throw error("Expected a single value here.");
    }
    return scalar.getValue();
  }

  /** A word of this text, as a value of its own whose messages point at the whole. */
  public YamlValue part(String word) {
    var style = ((ScalarNode) node).getScalarStyle();
    Node part = new ScalarNode(node.getTag(), word, node.getStartMark(), node.getEndMark(), style);
    return new YamlValue(source, part);
  }

  /** Text that matches a pattern, which the message describes. */
  public String text(String pattern, String description) {
    if (!text().matches(pattern)) {
      throw error("Expected " + description + " here.");
    }
    return text();
  }

  /** The choice that this text spells. */
  public <T> T oneOf(List<T> choices, Function<T, String> spelling, String kind) {
    List<String> spellings = choices.stream().map(spelling).toList();
    if (!spellings.contains(text())) {
      throw error(
          "'" + text() + "' is not a " + kind + " here." + Spelling.hint(text(), spellings));
    }
    return choices.get(spellings.indexOf(text()));
  }

  /** The name of a file's content or of a rule, which messages and other files will quote. */
  public String name() {
    span().requireUtf8();
    return text("\\P{Cc}{1,100}", "a name of at most 100 characters");
  }

  /** A mapping whose keys spell some of the choices. */
  public <K, V> Map<K, V> table(
      List<K> choices, Function<K, String> spelling, String kind, Function<YamlValue, V> reader) {
    Map<K, V> table = new LinkedHashMap<>();
    pairs()
        .forEach(
            (key, value) -> table.put(key.oneOf(choices, spelling, kind), reader.apply(value)));
    return table;
  }

  public double number(double least, double most) {
    double value =
        Double.parseDouble(text("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?", "a number"));
    if (value < least || value > most) {
      throw error("Expected a number from " + plain(least) + " to " + plain(most) + " here.");
    }
    return value;
  }

  public int integer(int least, int most) {
    text("[-+]?\\d+", "a whole number");
    return (int) number(least, most);
  }

  public InputException error(String message) {
    return new InputException(span(), message);
  }

  public Span span() {
    return YamlParser.span(source, node.getStartMark(), node.getEndMark());
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
