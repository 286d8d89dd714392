package dev.maskbook.flow.sweep;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.maskbook.flow.Settings;
import dev.maskbook.run.CompilerFault;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Carries our records and settings to another JVM of the same build, as JSON. Each value is a pair
 * of its kind and its content. Anything else, and so any code, is refused.
 */
final class PlainData {
  private static final String OURS = "dev.maskbook.";
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  /** A text is written once, however many places point into it. */
  private final List<Source> sources = new ArrayList<>();

  private PlainData() {}

  static String write(Object value) {
    PlainData data = new PlainData();
    JsonNode content = data.encode(value);
    ArrayNode texts = NODES.arrayNode();
    data.sources.forEach(
        source -> texts.addArray().add(source.name()).add(source.text()).add(source.start()));
    return NODES.arrayNode().add(texts).add(content).toString();
  }

  static <T> T read(String text, Class<T> type) {
    JsonNode whole = SavedPoint.parse(text);
    PlainData data = new PlainData();
    for (JsonNode source : whole.path(0)) {
      String name = source.path(0).asText();
      data.sources.add(Source.of(name, source.path(1).asText()).rest(name, source.path(2).asInt()));
    }
    try {
      return type.cast(requireNonNull(data.decode(whole.path(1))));
    } catch (ReflectiveOperationException | IllegalArgumentException | ClassCastException other) {
      throw new InputException(
          "The task's file is damaged, or was written by another build of Maskbook.");
    }
  }

  private JsonNode encode(@Nullable Object value) {
    if (value == null) {
      return pair("null", Stream.of());
    } else if (value instanceof String
        || value instanceof Integer
        || value instanceof Long
        || value instanceof Double
        || value instanceof Boolean) {
      return word(value.getClass().getSimpleName(), value);
    } else if (value instanceof Path) {
      return word("Path", value);
    } else if (value instanceof Source source) {
      if (!sources.contains(source)) {
        sources.add(source);
      }
      return word("Source", sources.indexOf(source));
    } else if (value instanceof Enum<?> constant) {
      return word(constant.getDeclaringClass().getName(), constant.name());
    } else if (value instanceof Optional<?> maybe) {
      return pair("Optional", maybe.stream());
    } else if (value instanceof OptionalInt maybe) {
      return pair("OptionalInt", maybe.stream().boxed());
    } else if (value instanceof Collection<?> items) {
      return pair(value instanceof Set ? "Set" : "List", items.stream());
    } else if (value instanceof Map<?, ?> map) {
      return pair(
          "Map",
          map.entrySet().stream().flatMap(entry -> Stream.of(entry.getKey(), entry.getValue())));
    } else if (value instanceof Settings) {
      return pair("Settings", fields().stream().map(field -> get(field, value)));
    } else if (value instanceof Record && value.getClass().getName().startsWith(OURS)) {
      return pair(
          value.getClass().getName(),
          Digest.parts(value.getClass()).stream().map(part -> Digest.read(part, value)));
    }
    throw new InputException(
        "its settings hold a " + value.getClass().getSimpleName() + ", which is not plain data");
  }

  private static JsonNode word(String kind, Object value) {
    return NODES.arrayNode().add(kind).add(value.toString());
  }

  private JsonNode pair(String kind, Stream<?> parts) {
    return NODES
        .arrayNode()
        .add(kind)
        .add(NODES.arrayNode().addAll(parts.map(this::encode).toList()));
  }

  private @Nullable Object decode(JsonNode pair) throws ReflectiveOperationException {
    String kind = pair.path(0).asText();
    String word = pair.path(1).asText();
    List<Object> parts = new ArrayList<>();
    for (JsonNode part : pair.path(1)) {
      parts.add(decode(part));
    }
    return switch (kind) {
      case "null" -> null;
      case "String" -> word;
      case "Integer" -> Integer.valueOf(word);
      case "Long" -> Long.valueOf(word);
      case "Double" -> Double.valueOf(word);
      case "Boolean" -> Boolean.valueOf(word);
      case "Path" -> Path.of(word);
      case "Source" -> sources.get(Integer.parseInt(word));
      case "Optional" -> parts.stream().findFirst();
      case "OptionalInt" -> parts.stream().mapToInt(Integer.class::cast).findFirst();
      case "List" -> parts;
      case "Set" -> new LinkedHashSet<>(parts);
      case "Map" -> map(parts);
      case "Settings" -> settings(parts);
      default -> ours(kind, word, parts);
    };
  }

  private static Map<Object, Object> map(List<Object> parts) {
    Map<Object, Object> map = new LinkedHashMap<>();
    for (int i = 0; i + 1 < parts.size(); i += 2) {
      map.put(parts.get(i), parts.get(i + 1));
    }
    return map;
  }

  private static Settings settings(List<Object> parts) throws IllegalAccessException {
    Settings fresh = Settings.DEFAULT.withSeed(0);
    Iterator<Object> values = parts.iterator();
    for (Field field : fields()) {
      field.set(fresh, values.next());
    }
    return fresh;
  }

  private static Object ours(String name, String word, List<Object> parts)
      throws ReflectiveOperationException {
    Class<?> type = Class.forName(name, false, PlainData.class.getClassLoader());
    if (!name.startsWith(OURS) || !(type.isEnum() || type.isRecord())) {
      throw new ClassNotFoundException(name);
    }
    if (type.isEnum()) {
      return Stream.of(type.getEnumConstants())
          .filter(constant -> ((Enum<?>) constant).name().equals(word))
          .findFirst()
          .orElseThrow(NoSuchFieldException::new);
    }
    Constructor<?> canonical =
        type.getDeclaredConstructor(
            Digest.parts(type).stream().map(RecordComponent::getType).toArray(Class<?>[]::new));
    canonical.setAccessible(true);
    return canonical.newInstance(parts.toArray());
  }

  private static List<Field> fields() {
    List<Field> fields =
        Stream.of(Settings.class.getDeclaredFields())
            .filter(field -> !Modifier.isStatic(field.getModifiers()))
            .sorted(Comparator.comparing(Field::getName))
            .toList();
    fields.forEach(field -> field.setAccessible(true));
    return fields;
  }

  private static @Nullable Object get(Field field, Object settings) {
    try {
      return field.get(settings);
    } catch (IllegalAccessException impossible) {
      throw new CompilerFault("Maskbook cannot read " + field + ".", impossible);
    }
  }
}
