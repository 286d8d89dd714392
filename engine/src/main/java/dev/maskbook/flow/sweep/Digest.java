package dev.maskbook.flow.sweep;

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
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** SHA-256 of values, the same in every run whatever the order of their sets and maps. */
public final class Digest {
  private Digest() {}

  public static String of(Object... values) {
    return HexFormat.of().formatHex(sha256().digest(text(values).getBytes(StandardCharsets.UTF_8)));
  }

  /** Of the engine's classes and packed files, since one version number covers many commits. */
  public static String ofEngine() {
    try {
      Path code = Path.of(Digest.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      if (Files.isDirectory(code)) {
        return ofTree(code);
      }
      try (FileSystem jar = FileSystems.newFileSystem(code)) {
        return ofTree(jar.getPath("/"));
      }
    } catch (IOException | URISyntaxException failure) {
      throw new CompilerFault("Maskbook cannot read its own classes.", failure);
    }
  }

  private static String ofTree(Path root) throws IOException {
    MessageDigest digest = sha256();
    try (Stream<Path> files = Files.walk(root.resolve("dev/maskbook"))) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        digest.update(Files.readAllBytes(file));
      }
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  private static String text(@Nullable Object value) {
    if (value instanceof Name name) {
      return text(name.text());
    } else if (value instanceof Source source) {
      return text(source.text());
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
          + joined(
              Stream.of(value.getClass().getRecordComponents())
                  .map(part -> text(read(part, value))));
    } else if (value != null && value.getClass().isArray()) {
      return joined(
          IntStream.range(0, Array.getLength(value)).mapToObj(i -> text(Array.get(value, i))));
    }
    String plain = String.valueOf(value);
    return plain.length() + ":" + plain;
  }

  private static String joined(Stream<String> parts) {
    return parts.collect(Collectors.joining(",", "(", ")"));
  }

  private static @Nullable Object read(RecordComponent part, Object record) {
    try {
      part.getAccessor().setAccessible(true);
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
