package dev.maskbook.release;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The classes of both modules, and the files that describe them. */
final class Product {
  static final Path HOME = Path.of(System.getProperty("maskbook.home"));

  private Product() {}

  /** Every named class, nested ones too. */
  static List<Class<?>> classes() throws IOException, ClassNotFoundException {
    List<Class<?>> classes = new ArrayList<>();
    for (String module : List.of("engine", "kernel-extensions")) {
      Path root = HOME.resolve(module).resolve("src/main/java");
      try (Stream<Path> files = Files.walk(root)) {
        for (Path file : files.sorted().toList()) {
          String name = root.relativize(file).toString().replace(File.separatorChar, '.');
          if (name.endsWith(".java") && !name.endsWith("package-info.java")) {
            classes.add(
                Class.forName(
                    name.replaceFirst("\\.java$", ""), false, Product.class.getClassLoader()));
          }
        }
      }
    }
    for (int i = 0; i < classes.size(); i++) {
      classes.addAll(List.of(classes.get(i).getDeclaredClasses()));
    }
    return classes;
  }
}
