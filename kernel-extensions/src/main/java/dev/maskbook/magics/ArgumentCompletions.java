package dev.maskbook.magics;

import dev.maskbook.adders.Kind;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Level;
import dev.maskbook.flow.style.LayoutStyles;
import dev.maskbook.formats.catalog.LibraryReader;
import dev.maskbook.formats.catalog.UnitReader;
import dev.maskbook.formats.csv.MuxCatalogs;
import dev.maskbook.formats.technology.ShuttleReader;
import dev.maskbook.formats.technology.TechnologyReader;
import dev.maskbook.formats.yosys.Allowance;
import dev.maskbook.gates.Aim;
import dev.maskbook.gates.Effort;
import dev.maskbook.gates.rules.RuleBase;
import dev.maskbook.library.Library;
import dev.maskbook.logic.states.Encoding;
import dev.maskbook.mux.Catalog;
import dev.maskbook.mux.Measure;
import dev.maskbook.mux.Method;
import dev.maskbook.processor.Run;
import dev.maskbook.processor.schedule.UnitType;
import dev.maskbook.source.Keys;
import dev.maskbook.source.Source;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.OperatingPoint;
import dev.maskbook.technology.Technology;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * What may be given as an argument of a magic, judged by its type, its option's name or its label.
 *
 * @param earlier the words before the one that is being typed
 * @param design finds the design that the line is about
 * @param kept what earlier magics made, by variable
 */
record ArgumentCompletions(
    CommandSpec magic,
    List<String> earlier,
    List<String> designs,
    Supplier<Optional<Design>> design,
    Map<String, Object> kept) {
  private static final Set<String> TAKE_FILES =
      Set.of("--tech", "--lib", "--memory", "--against", "--catalog", "--from", "--pdk", "-I");

  /** The usual columns of a sweep's table. The others are known only once it has run. */
  private static final List<String> FIGURES =
      List.of("area_um2", "delay_ns", "energy_pj", "transistors", "gates", "depth", "fill");

  boolean takesFiles(ArgSpec argument) {
    return argument.auxiliaryTypes()[0] == Path.class
        || argument.paramLabel().contains("FILE")
        || (TAKE_FILES.contains(key(argument)) && !argument.paramLabel().equals("OPTION"))
        || (argument.isPositional() && magic.name().equals("%tile"));
  }

  /** The values of an argument. For a pair such as {@code y=20}, they end with the equals sign. */
  Stream<String> of(ArgSpec argument) {
    Class<?> type = argument.auxiliaryTypes()[0];
    if (type.isEnum()) {
      return keys((Enum<?>[]) type.getEnumConstants());
    }
    return argument.isPositional() ? positional(argument.paramLabel()) : option(argument);
  }

  /** What may follow the equals sign in a value of an option. */
  Stream<String> after(OptionSpec option, String name) {
    return switch (option.longestName()) {
      case "--side" -> Stream.of("left", "right", "top", "bottom");
      case "--vary" ->
          name.equals("kind")
              ? Kind.keys().stream()
              : original("--" + name).stream().flatMap(this::of);
      default -> Stream.empty();
    };
  }

  /** The options of a sweep's points are copies, which have lost their types. */
  static Optional<OptionSpec> original(String name) {
    return Stream.of("%adder", "%read")
        .map(other -> Magics.parser(other).getCommandSpec().optionsMap().get(name))
        .filter(Objects::nonNull)
        .findFirst();
  }

  private Stream<String> positional(String label) {
    boolean first = earlier.stream().noneMatch(designs::contains);
    Stream<String> named = first ? designs.stream() : Stream.empty();
    return switch (label) {
      case "[NAME] KIND" -> Kind.keys().stream();
      case "MAGIC" -> Magics.names().stream().map(name -> name.replace("%", ""));
      case "[NAME] [STAGE ...]" -> Stream.concat(named, StageMagic.WORDS.stream());
      case "[NAME] [INPUT=VALUES ...]" ->
          Stream.concat(named, paired(DesignNames.withBuses(names().inputs())));
      default ->
          switch (magic.name()) {
            case "%compare" -> Stream.concat(designs.stream(), Kind.keys().stream());
            case "%replay" -> Stream.concat(named, keys(ReplayMagic.Pass.values()));
            default -> label.contains("NAME") ? designs.stream() : Stream.empty();
          };
    };
  }

  private Stream<String> option(ArgSpec argument) {
    return switch (key(argument)) {
      case "--tech" -> TechnologyReader.BUILT_IN.stream();
      case "--corner" ->
          Stream.ofNullable(technology().electrical())
              .flatMap(figures -> figures.corners().stream())
              .map(OperatingPoint::name);
      case "--layers" -> technology().layers().stream().map(Layer::key);
      case "--lib" -> libraries();
      case "--from" -> Stream.concat(Stream.of(LibraryReader.PAIRS), kept(Library.class));
      case "--catalog" -> Stream.concat(MuxCatalogs.BUILT_IN.stream(), kept(Catalog.class));
      case "--memory" -> kept(Source.class);
      case "--using" -> kept(RuleBase.class);
      case "--style" -> LayoutStyles.names().stream();
      case "--goal" -> keys(Aim.values());
      case "--effort" -> keys(Effort.values());
      case "--allow" -> keys(Allowance.values());
      case "--method" -> keys(Method.values());
      case "--encoding" -> Arrays.stream(Encoding.values()).map(Encoding::key);
      case "--target", "--under", "--over" -> paired(keys(Measure.values()));
      case "--units" -> paired(UnitReader.with(Optional.empty()).stream().map(UnitType::name));
      case "--tiles" -> ShuttleReader.sizes().stream();
      case "--kind" -> Kind.keys().stream();
      case "--kinds" -> Stream.concat(Kind.keys().stream(), Stream.of("all"));
      case "--level" -> levels();
      case "--vary" -> paired(variable());
      case "--plot" -> Stream.concat(FIGURES.stream(), Stream.of("none"));
      case "--pareto" -> FIGURES.stream();
      case "--against", "--by" -> magic.name().equals("%sweep") ? varied() : designs.stream();
      case "--formats" -> names().formats();
      case "--cell" -> names().cells();
      case "--module" -> names().instances();
      case "--unfold" -> Stream.concat(Stream.of("all"), names().instances());
      case "--transistor" -> names().transistors();
      case "--set", "--fix" -> paired(names().transistors());
      case "--watch" ->
          magic.name().equals("%simulate") && given("--level").orElse("logic").equals("logic")
              ? names().signals()
              : names().nets();
      case "--gates", "--exclusive" -> names().nets();
      case "--sweep", "--clock", "--data" -> names().inputs();
      case "--outputs" -> names().outputs();
      case "--side" -> paired(DesignNames.withBuses(names().ports()));
      default ->
          argument.paramLabel().startsWith("[OUT=]")
              ? paired(names().outputs())
              : argument.paramLabel().startsWith("[IN=]")
                  ? paired(names().inputs())
                  : Stream.empty();
    };
  }

  private Stream<String> libraries() {
    Stream<String> shared = Stream.of(LibraryReader.DEFAULT, ShuttleReader.library());
    return magic.name().equals("%synth")
        ? Stream.concat(Stream.concat(shared, Stream.of(LibraryReader.PAIRS)), kept(Library.class))
        : shared;
  }

  private Stream<String> levels() {
    Stream<String> ofCircuits = keys(Level.LOGIC, Level.GATES, Level.CIRCUIT, Level.MASKS);
    return design.get().filter(Design::isProcessor).isPresent()
        ? Stream.concat(keys(Run.Level.values()), ofCircuits)
        : ofCircuits;
  }

  /** The options that a sweep hands to its points, without their dashes. */
  private Stream<String> variable() {
    return magic.options().stream()
        .filter(option -> option.hidden() && option.longestName().startsWith("--"))
        .map(option -> option.longestName().substring(2))
        .sorted();
  }

  private Stream<String> varied() {
    return earlier.stream()
        .map(word -> word.replaceFirst("^--vary=", ""))
        .filter(word -> word.matches("[^-=][^=]*=.*"))
        .map(word -> word.substring(0, word.indexOf('=')));
  }

  /** The line's own if that is built in, else its design's, else the default. */
  private Technology technology() {
    return given("--tech")
        .filter(TechnologyReader.BUILT_IN::contains)
        .map(TechnologyReader::named)
        .or(() -> design.get().map(Design::technology))
        .orElseGet(() -> TechnologyReader.named(TechnologyReader.DEFAULT));
  }

  private Optional<String> given(String option) {
    List<String> words = earlier.stream().flatMap(word -> Stream.of(word.split("=", 2))).toList();
    int at = words.lastIndexOf(option);
    return at < 0 ? Optional.empty() : words.stream().skip(at + 1L).findFirst();
  }

  private DesignNames names() {
    return new DesignNames(design.get());
  }

  private Stream<String> kept(Class<?> type) {
    return kept.keySet().stream().filter(name -> type.isInstance(kept.get(name))).sorted();
  }

  private static Stream<String> keys(Enum<?>... constants) {
    return Arrays.stream(constants).map(Keys::of);
  }

  private static Stream<String> paired(Stream<String> names) {
    return names.map(name -> name + "=");
  }

  private static String key(ArgSpec argument) {
    return argument instanceof OptionSpec option ? option.longestName() : argument.paramLabel();
  }
}
