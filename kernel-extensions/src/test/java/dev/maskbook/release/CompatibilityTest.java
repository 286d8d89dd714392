package dev.maskbook.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.maskbook.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/**
 * Holds all that config/api.txt promises: Java signatures, commands, magics, options and JSON keys.
 * A checker of jars would cover only the first, and would need the last release at hand. {@code
 * -Dmaskbook.api=add} adds what is new to the file; nothing takes a line away.
 */
class CompatibilityTest {
  private static final Path PROMISES = Product.HOME.resolve("config/api.txt");

  @TempDir Path folder;

  @Test
  void allThatWasPromisedIsOfferedAndNothingElse() throws Exception {
    Set<String> offered = new TreeSet<>(jsonKeys());
    for (Class<?> type : Product.classes()) {
      if (JavaApi.includes(type)) {
        JavaApi.lines(type).forEach(line -> offered.add(shortened(line)));
      }
      if (type.isAnnotationPresent(Command.class)) {
        offered.addAll(options(type));
      }
    }
    Set<String> promised = new TreeSet<>(Files.readAllLines(PROMISES));
    if ("add".equals(System.getProperty("maskbook.api"))) {
      promised.addAll(offered);
      Files.write(PROMISES, promised);
    }

    assertThat(promised.stream().filter(line -> !offered.contains(line)))
        .as("promised, and now gone or changed")
        .isEmpty();
    assertThat(offered.stream().filter(line -> !promised.contains(line)))
        .as("new: hide it, mark it @Internal, or promise it with -Dmaskbook.api=add")
        .isEmpty();
  }

  @Test
  void theApiNeedsNoInternalType() throws Exception {
    Map<Boolean, List<Class<?>>> types =
        Product.classes().stream().collect(Collectors.partitioningBy(JavaApi::includes));
    Set<String> internal =
        types.get(false).stream().map(Class::getName).collect(Collectors.toSet());

    assertThat(types.get(true).stream().flatMap(type -> JavaApi.lines(type).stream()))
        .isNotEmpty()
        .filteredOn(
            line -> Stream.of(line.split("[^\\w.$]+|\\.\\.\\.")).anyMatch(internal::contains))
        .isEmpty();
  }

  @Test
  void theManualNamesEveryClassOfTheApi() throws Exception {
    String page = Files.readString(Product.HOME.resolve("docs/api.md"));
    List<String> listed = new ArrayList<>();
    Pattern.compile("(?m)^\\| `([a-z.]+)` \\| (.*) \\|$")
        .matcher(page)
        .results()
        .forEach(
            row ->
                Pattern.compile("`(\\w+)`")
                    .matcher(row.group(2))
                    .results()
                    .forEach(
                        name -> listed.add("dev.maskbook." + row.group(1) + "." + name.group(1))));

    assertThat(listed)
        .containsExactlyInAnyOrderElementsOf(
            Product.classes().stream()
                .filter(type -> type.getDeclaringClass() == null && JavaApi.includes(type))
                .map(Class::getName)
                .toList());
  }

  private static String shortened(String line) {
    return "java " + line.replaceAll("dev\\.maskbook\\.|java\\.(lang|util)\\.", "");
  }

  private static List<String> options(Class<?> command) {
    String name = command.getAnnotation(Command.class).name();
    String head = (name.startsWith("%") ? "magic " : "command ") + name;
    return Stream.concat(
            Stream.of(head),
            new CommandLine(command)
                .getCommandSpec().options().stream()
                    .flatMap(
                        option ->
                            Stream.of(option.names())
                                .map(
                                    word ->
                                        head
                                            + " "
                                            + word
                                            + (option.arity().max() > 0 ? " VALUE" : ""))))
        .toList();
  }

  private List<String> jsonKeys() throws IOException {
    Path logic = Files.writeString(folder.resolve("spec.eqn"), "y = !(a*b + c)");
    Path states =
        Files.writeString(
            folder.resolve("states.kiss2"), ".i 1\n.o 1\n- s t 0\n0 t s 1\n1 t t 0\n");
    Path table = Files.writeString(folder.resolve("table.csv"), "y\na\nb\nc\n");
    Path machine =
        Files.writeString(
            folder.resolve("machine.pl"),
            """
            width(4).
            main :- run(0, 0).
            run(Pc, Acc) :- mem(Pc, Op, Arg), Next is Pc + 1, do(Op, Arg, Acc, New), run(Next, New).
            do(add, Arg, Acc, New) :- mem(Arg, Word), New is Acc + Word.
            do(put, Arg, Acc, Acc) :- retractall(mem(Arg, _)), assertz(mem(Arg, Acc)).
            do(stop, _, _, _) :- fail.
            mem(0, stop, 0).
            """);
    Path out = folder.resolve("out");
    List<String> keys = new ArrayList<>();
    for (List<?> line :
        List.of(
            List.of("compile", logic, "-o", out, "--style", "pla"),
            List.of("compile", logic, "-o", out, "--reduce", "99"),
            List.of("compile", machine, "-o", out),
            List.of("check", out.resolve("spec.cif"), "--against", logic),
            List.of("size", logic, "--reduce", "99"),
            List.of("minimize", states),
            List.of("minimize", logic, "-o", out.resolve("spec.pla")),
            List.of("synth", logic, "--delay", "9"),
            List.of("simulate", machine),
            List.of("adder", "sklansky", "--width", "2", "-o", out),
            List.of("mux", table, "--deadline", "100", "-o", out.resolve("table.blif")))) {
      StringWriter printed = new StringWriter();
      StringWriter errors = new StringWriter();
      int status =
          Main.run(
              Stream.concat(line.stream().map(Object::toString), Stream.of("--json")).toList(),
              new PrintWriter(printed, true),
              new PrintWriter(errors, true));
      assertThat(status).as("%s: %s", line, errors).isIn(0, 1);
      new ObjectMapper()
          .readTree(printed.toString())
          .fieldNames()
          .forEachRemaining(key -> keys.add("json " + line.get(0) + " " + key));
    }
    return keys;
  }
}
