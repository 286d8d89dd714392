package dev.maskbook.flow.sweep;

import dev.maskbook.circuit.sizing.SizingPass;
import dev.maskbook.flow.Settings;
import dev.maskbook.layout.AnnealingCost;
import dev.maskbook.layout.Placer;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicPass;
import dev.maskbook.run.CompilerFault;
import dev.maskbook.source.Name;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import java.io.IOException;
import java.lang.reflect.Array;
import java.lang.reflect.RecordComponent;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** SHA-256 of values, the same in every run whatever the order of their sets and maps. */
public final class Digest {
  /** The kernel's packages measure nothing, so a notebook and the command line are one build. */
  private static final Pattern KERNEL =
      Pattern.compile("dev.maskbook.(display|kernel|magics|output|pictures|viewer|views)\\b.*");

  private static final ClassValue<List<RecordComponent>> PARTS =
      new ClassValue<>() {
        @Override
        protected List<RecordComponent> computeValue(Class<?> type) {
          List<RecordComponent> parts = List.of(type.getRecordComponents());
          parts.forEach(part -> part.getAccessor().setAccessible(true));
          return parts;
        }
      };

  private Digest() {}

  public static String of(Object... values) {
    return ofBytes(text(values).getBytes(StandardCharsets.UTF_8));
  }

  static String ofBytes(byte[] bytes) {
    return HexFormat.of().formatHex(sha256().digest(bytes));
  }

  /** Of the engine's classes and packed files, since one version number covers many commits. */
  public static String ofEngine() {
    try {
      Path code = code();
      if (Files.isDirectory(code)) {
        return ofTree(code);
      }
      try (FileSystem jar = FileSystems.newFileSystem(code)) {
        return ofTree(jar.getPath("/"));
      }
    } catch (IOException failure) {
      throw new CompilerFault("Maskbook cannot read its own classes.", failure);
    }
  }

  /** The jar or folder that holds the engine. */
  static Path code() {
    try {
      return Path.of(Digest.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException failure) {
      throw new CompilerFault("Maskbook cannot find its own classes.", failure);
    }
  }

  private static String ofTree(Path root) throws IOException {
    MessageDigest digest = sha256();
    try (Stream<Path> files = Files.walk(root.resolve("dev/maskbook"))) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        if (!KERNEL.matcher(root.relativize(file).toString()).matches()) {
          digest.update(Files.readAllBytes(file));
        }
      }
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  private static String text(@Nullable Object value) {
    if (value instanceof String plain) {
      return plain.length() + ":" + plain;
    } else if (value instanceof Name name) {
      return text(name.text());
    } else if (value instanceof Source source) {
      return text(source.text().substring(source.start()));
    } else if (value instanceof Settings settings) {
      return text(settings.values());
    } else if (value instanceof Logic logic) {
      return text(structure(logic));
    } else if (value instanceof LogicPass
        || value instanceof Placer
        || value instanceof AnnealingCost
        || value instanceof SizingPass) {
      return "code";
    } else if (value instanceof Span) {
      return "";
    } else if (value instanceof Map<?, ?> map) {
      return text(map.entrySet());
    } else if (value instanceof Map.Entry<?, ?> entry) {
      return text(entry.getKey()) + text(entry.getValue());
    } else if (value instanceof Set<?> set) {
      return joined(set.stream().map(Digest::text).sorted());
    } else if (value instanceof Collection<?> items) {
      return joined(items.stream().map(Digest::text));
    } else if (value instanceof Optional<?> maybe) {
      return joined(maybe.stream().map(Digest::text));
    } else if (value instanceof Record) {
      return value.getClass().getSimpleName()
          + joined(parts(value.getClass()).stream().map(part -> text(read(part, value))));
    } else if (value != null && value.getClass().isArray()) {
      return joined(
          IntStream.range(0, Array.getLength(value)).mapToObj(i -> text(Array.get(value, i))));
    }
    return text(String.valueOf(value));
  }

  private static List<Object> structure(Logic logic) {
    return List.of(
        logic.name(),
        logic.ports(),
        logic.signals(),
        logic.instances(),
        logic.registers(),
        logic.clock(),
        logic.reset(),
        IntStream.range(0, logic.inputs().size()).map(logic::inputNode).toArray(),
        IntStream.range(0, logic.outputs().size()).map(logic::driver).toArray(),
        IntStream.range(0, logic.size())
            .filter(logic::isAnd)
            .flatMap(node -> IntStream.of(node, logic.left(node), logic.right(node)))
            .toArray());
  }

  static List<RecordComponent> parts(Class<?> record) {
    return PARTS.get(record);
  }

  private static String joined(Stream<String> parts) {
    return parts.collect(Collectors.joining(",", "(", ")"));
  }

  static @Nullable Object read(RecordComponent part, Object record) {
    try {
      return part.getAccessor().invoke(record);
    } catch (ReflectiveOperationException failure) {
      throw new CompilerFault("Maskbook cannot read " + part + ".", failure);
    }
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException missing) {
      throw new CompilerFault("This Java lacks SHA-256.", missing);
    }
  }
}
