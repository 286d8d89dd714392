package dev.maskbook.alics;

import static java.util.Objects.requireNonNull;

import dev.maskbook.library.Library;
import dev.maskbook.logic.Logic;
import dev.maskbook.run.Monitor;
import dev.maskbook.run.Parallel;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.Source;
import dev.maskbook.source.TypedPort;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A program in ALICS (Kelem, "Synthesis of Custom Integrated Circuits from a High-Level Behavioral
 * Description"), with the prelude and the declarations of the notebook cells before it.
 */
public final class Alics {
  /**
   * How to compile.
   *
   * @param top the function that is the design, if not the program's last unit
   * @param keepsCalls whether calls that make hardware become marked instances
   */
  public record Options(Library library, @Nullable String top, boolean keepsCalls) {}

  /** A design's logic, and the modes of its ports. */
  public record Result(Logic logic, List<Diagnostic> warnings, List<TypedPort> types) {}

  /** What a program that is no design amounts to, in words. */
  public record Note(String text, List<Diagnostic> warnings) {}

  /** The stack that {@link CallStack#DEPTH} needs, which is only reserved until it is used. */
  private static final long STACK_BYTES = 256L << 20;

  private final DeclaredWords vocabulary;
  private final List<Phrase> prelude;
  private final List<List<Declaration>> earlier;
  private final Unit.Block block;

  private Alics(
      DeclaredWords vocabulary,
      List<Phrase> prelude,
      List<List<Declaration>> earlier,
      Unit.Block block) {
    this.vocabulary = vocabulary;
    this.prelude = prelude;
    this.earlier = earlier;
    this.block = block;
  }

  /** Parses a program. */
  public static Alics parse(Source source) {
    Source text;
    try (InputStream packed =
        requireNonNull(Alics.class.getResourceAsStream("/dev/maskbook/catalogs/prelude.alics"))) {
      text = Source.decode("prelude.alics", packed.readAllBytes());
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    Unit.Block nothing = new Unit.Block(text.span(0, 0), List.of());
    Alics standard = new Alics(DeclaredWords.BUILT_IN, List.of(), List.of(), nothing).then(text);
    return new Alics(standard.vocabulary, standard.block.phrases(), List.of(), nothing)
        .then(source);
  }

  /**
   * Parses a program that can use this one's declarations. What it declares again replaces them,
   * also within the routines that were declared earlier.
   */
  public Alics then(Source source) {
    List<AlicsToken> raw = AlicsLexer.tokens(source);
    DeclaredWords words = vocabulary.with(raw);
    Unit.Block parsed =
        onDeepStack(
            Monitor.NONE, monitor -> Parser.program(new Tokens(words.classify(raw), words)));
    Set<List<Object>> replaced =
        declarations(parsed).stream().map(Alics::identity).collect(Collectors.toSet());
    List<List<Declaration>> kept = new ArrayList<>(earlier);
    kept.add(declarations(block));
    kept.replaceAll(
        cell -> cell.stream().filter(old -> !replaced.contains(identity(old))).toList());
    kept.removeIf(List::isEmpty);
    return new Alics(words, prelude, kept, parsed);
  }

  /** {@link #then(Source)} for a text that messages call by a name. */
  public Alics then(String name, String text) {
    return then(Source.of(name, text));
  }

  /** Makes logic of the function that the program yields. */
  public Result compile(String name, Options options, Monitor monitor) {
    return onDeepStack(monitor, watcher -> new Compilation(this, options, watcher).design(name));
  }

  /** Checks a program that only declares, or that yields a constant; empty for a design. */
  public Optional<Note> note(Options options, Monitor monitor) {
    return onDeepStack(monitor, watcher -> new Compilation(this, options, watcher).note());
  }

  Unit.Block block() {
    return block;
  }

  /** A new scope with every declaration. */
  SymbolTable scope() {
    SymbolTable standard = new SymbolTable(null);
    standard.declare(prelude, 0);
    SymbolTable scope = new SymbolTable(standard);
    for (int cell = 0; cell < earlier.size(); cell++) {
      scope.declare(earlier.get(cell), cell);
    }
    scope.declare(block.phrases(), earlier.size());
    return scope;
  }

  static List<Declaration> declarations(Unit.Block block) {
    return block.phrases().stream()
        .filter(Declaration.class::isInstance)
        .map(Declaration.class::cast)
        .toList();
  }

  /**
   * Equal for declarations that cannot both stand. Operators differ by the modes that they take.
   */
  private static List<Object> identity(Declaration declaration) {
    String name = declaration.name().text();
    if (declaration instanceof Declaration.OfRoutine routine && routine.isOperator()) {
      return List.of(
          name,
          routine.text().parameters().stream()
              .map(parameter -> parameter.mode().span().text().replaceAll("\\s", ""))
              .toList());
    }
    return declaration instanceof Declaration.OfRoutine
            || declaration instanceof Declaration.OfValue
        ? List.of(name)
        : List.of(name, declaration.getClass());
  }

  /** The language recurses as deep as its programs do, which an ordinary thread cannot. */
  private static <T> T onDeepStack(Monitor monitor, Function<Monitor, T> work) {
    FutureTask<T> task =
        new FutureTask<>(
            () -> {
              Monitor interruptible = Monitor.ofCurrentThread();
              return work.apply(
                  new Monitor() {
                    @Override
                    public void show(String name, double fraction) {
                      monitor.show(name, fraction);
                    }

                    @Override
                    public boolean isCancelled() {
                      return monitor.isCancelled() || interruptible.isCancelled();
                    }
                  });
            });
    Thread thread = new Thread(null, task, "alics", STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    try {
      return Parallel.result(task);
    } finally {
      task.cancel(true);
    }
  }

  @Override
  public String toString() {
    return Stream.concat(earlier.stream().flatMap(List::stream), declarations(block).stream())
        .map(declaration -> declaration.name().text())
        .distinct()
        .collect(Collectors.joining(", ", "ALICS declarations: ", ""));
  }
}
