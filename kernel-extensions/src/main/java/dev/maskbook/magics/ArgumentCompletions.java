package dev.maskbook.magics;

import dev.maskbook.adders.Kind;
import dev.maskbook.flow.style.LayoutStyles;
import dev.maskbook.formats.catalog.LibraryReader;
import dev.maskbook.formats.technology.TechnologyReader;
import dev.maskbook.logic.states.Encoding;
import dev.maskbook.technology.Layer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * What may be given as an argument of a magic, judged by its type, its option's name or its label.
 */
final class ArgumentCompletions {
  private static final Set<String> TAKE_FILES = Set.of("--tech", "--lib", "--memory", "--against");

  private ArgumentCompletions() {}

  static boolean takesFiles(ArgSpec argument) {
    return argument.auxiliaryTypes()[0] == Path.class
        || argument.paramLabel().contains("FILE")
        || TAKE_FILES.contains(key(argument));
  }

  static Stream<String> of(ArgSpec argument, List<String> designs) {
    Class<?> type = argument.auxiliaryTypes()[0];

    if (type.isEnum()) {
      return Arrays.stream(type.getEnumConstants())
          .map(value -> ((Enum<?>) value).name().toLowerCase(Locale.ROOT));
    }
    return switch (key(argument)) {
      case "--tech" -> TechnologyReader.BUILT_IN.stream();
      case "--layers" ->
          TechnologyReader.named(TechnologyReader.DEFAULT).layers().stream().map(Layer::key);
      case "--lib" -> Stream.of(LibraryReader.DEFAULT);
      case "--style" -> LayoutStyles.names().stream();
      case "--encoding" -> Arrays.stream(Encoding.values()).map(Encoding::key);
      case "--level" -> Stream.of("logic", "gates", "circuit", "masks", "spec", "transfers");
      case "--kinds", "[NAME] KIND" -> Kind.keys().stream();
      case "--against" -> designs.stream();
      case "MAGIC" -> Magics.names().stream().map(name -> name.replace("%", ""));
      case "[NAME] [STAGE ...]" -> Stream.concat(designs.stream(), StageMagic.WORDS.stream());
      default -> key(argument).contains("NAME") ? designs.stream() : Stream.empty();
    };
  }

  private static String key(ArgSpec argument) {
    return argument instanceof OptionSpec option ? option.longestName() : argument.paramLabel();
  }
}
