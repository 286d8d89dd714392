package dev.maskbook.magics;

import dev.maskbook.cli.ArgumentParser;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.fit.Refit;
import dev.maskbook.output.Shown;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import picocli.CommandLine;

/**
 * One notebook's designs, and the running of its cells. It knows nothing of the Jupyter protocol.
 */
public final class Session {
  private static final int MOST_RECENT = 24;

  private final Deque<Shown> recent = new ConcurrentLinkedDeque<>();
  private final CellOutput frontend;
  private final JavaShell java;
  private final Map<String, Object> values = Collections.synchronizedMap(new LinkedHashMap<>());
  private final StaleAnswers answers = new StaleAnswers();
  private volatile boolean interrupted;

  public Session(CellOutput frontend, JavaShell java) {
    this.frontend = frontend;
    this.java = java;
  }

  /** Runs a cell's magics and Java in order, up to the first that fails. */
  public void run(String code) throws Exception {
    interrupted = false;
    List<Step> steps = Step.of(Source.of("this cell", code), this::isOnlyMagic);
    answers.refuseCheckOf(steps);
    try {
      run(code, steps);
    } catch (Exception | Error failure) {
      answers.failed(steps, name -> values.containsKey(name) || java.declares(name));
      throw failure;
    }
    answers.succeeded(steps);
  }

  private void run(String code, List<Step> steps) throws Exception {
    if (steps.stream().noneMatch(Step::isMagic)) {
      runJava(code);
      return;
    }
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      String name = step.name().text();
      if (step.isMagic() && Magics.names().contains(name)) {
        runMagic(step);
      } else if (step.isMagic() && !java.magics().contains(name)) {
        List<String> all = Stream.concat(Magics.names().stream(), java.magics().stream()).toList();
        String hint = Spelling.suggestion(name, all) + " %help lists them.";
        throw new InputException(step.name(), "There is no magic '" + name + "'." + hint);
      } else {
        java.run(step.asTyped(code), i == steps.size() - 1);
      }
    }
  }

  private void runJava(String code) throws Exception {
    try {
      java.run(code, true);
    } catch (Exception failure) {
      Optional<InputException> hint = MissingMagic.in(Source.of("this cell", code), java::declares);
      throw hint.isPresent() && !interrupted ? hint.get() : failure;
    }
  }

  /** Stops the running magic. Any thread may call this. */
  public void interrupt() {
    interrupted = true;
  }

  /** Keeps a figure or table that the notebook shows, for {@code %save}. */
  public void remember(Shown output) {
    if (output.isFigure() || output.table() != null) {
      recent.add(output.withScene(Map.of()));
      if (recent.size() > MOST_RECENT) {
        recent.poll();
      }
    }
  }

  /** Completion and help for the magics and the designs that there are now. */
  public Assistance assistance() {
    Map<String, Object> kept = new LinkedHashMap<>(values);
    return new Assistance(
        Stream.concat(designs(kept).stream(), java.designs().stream()).distinct().sorted().toList(),
        java.magics(),
        kept,
        java::design);
  }

  private static List<String> designs(Map<String, Object> variables) {
    return variables.keySet().stream()
        .filter(name -> variables.get(name) instanceof Design)
        .toList();
  }

  /** A cell with its line magics blanked out, or nothing if it has a cell magic. */
  public Optional<String> javaOf(String code) {
    StringBuilder text = new StringBuilder(code);
    for (CellScanner.MagicCall call : CellScanner.magics(code, this::isOnlyMagic)) {
      if (code.startsWith("%%", call.start())) {
        return Optional.empty();
      }
      String blank = " ".repeat(call.end() - call.start() - 2);
      text.replace(call.start(), call.end(), (call.embedded() ? "0;" : " ;") + blank);
    }
    return Optional.of(text.toString());
  }

  private boolean isOnlyMagic(String name) {
    return (Magics.names().contains(name) || java.magics().contains(name))
        && !values.containsKey(name.substring(1))
        && !java.declares(name.substring(1));
  }

  private void runMagic(Step step) {
    CommandLine parser = Magics.parser(step.name().text());
    List<Name> words = MagicLine.words(step.span());
    MagicLine.refuseSemicolon(words);
    if (ArgumentParser.parse(parser, words.subList(1, words.size()), step.span())
        .isUsageHelpRequested()) {
      frontend.show(UUID.randomUUID().toString(), Shown.text(MagicHelp.of(step.name().text())));
      return;
    }
    Source cell = step.span().source();
    Magic magic = parser.getCommand();
    MagicTask job = new MagicTask(frontend, () -> interrupted);
    Map<String, Object> earlier = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    List<String> known = designs(earlier);
    List<String> asked = new CopyOnWriteArrayList<>();
    Context context =
        new Context(
            name -> {
              String variable = name != null ? name : latest(known);
              asked.add(variable);
              return find(variable, known, words).titled(variable);
            },
            cell.rest(cell.name(), step.span().end()),
            job,
            earlier,
            List.copyOf(recent),
            job::preview);
    try {
      Outcome outcome =
          job.run(
              () -> {
                Outcome made =
                    Refit.watchedBy(job, () -> magic.run(context))
                        .sparing(name -> held(name, earlier));
                return made.naming(asked.isEmpty() ? null : asked.get(0));
              });
      outcome.shown().forEach(this::remember);
      outcome.made().forEach(this::keep);
    } catch (InputException mistake) {
      throw mistake.diagnostic().span() != null
          ? mistake
          : new InputException(step.span(), mistake.diagnostic().message());
    }
  }

  /**
   * What a variable holds now. Only Java knows that of a design, which a cell may have replaced.
   */
  private Optional<?> held(String variable, Map<String, Object> earlier) {
    Optional<Design> design = java.design(variable);
    return design.isPresent()
        ? design
        : Optional.ofNullable(earlier.get(variable)).filter(value -> !(value instanceof Design));
  }

  private void keep(String variable, Object value) {
    values.remove(variable);
    values.put(variable, value);
    java.bind(variable, value);
  }

  private static String latest(List<String> known) {
    if (known.isEmpty()) {
      throw new InputException(
          "There is no design yet. Make one with %%logic, %%topolog or %read.");
    }
    return known.get(known.size() - 1);
  }

  private Design find(String wanted, List<String> known, List<Name> words) {
    Optional<Design> design = VariableName.isValid(wanted) ? java.design(wanted) : Optional.empty();
    if (design.isPresent()) {
      return design.get();
    }
    Span place =
        words.stream()
            .filter(word -> word.text().equals(wanted))
            .findFirst()
            .map(Name::span)
            .orElse(null);
    throw new InputException(place, Spelling.unknown("There is no design called", wanted, known));
  }
}
