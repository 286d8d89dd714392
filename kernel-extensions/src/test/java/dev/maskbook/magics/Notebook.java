package dev.maskbook.magics;

import dev.maskbook.flow.Design;
import dev.maskbook.output.Shown;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A notebook for tests. Its Java side only keeps variables, and records the code that it is given.
 */
final class Notebook implements CellOutput, JavaShell {
  private final Map<String, Shown> outputs = new LinkedHashMap<>();
  private final Map<String, Object> variables = new HashMap<>();
  private final List<String> javaRun = new ArrayList<>();
  private final Session session = new Session(this, this);

  /** Runs a cell, and returns its outputs. */
  List<Shown> run(String cell) {
    outputs.clear();
    try {
      session.run(cell);
    } catch (RuntimeException failure) {
      throw failure;
    } catch (Exception fromJava) {
      throw new AssertionError(fromJava);
    }
    return outputs();
  }

  /** Runs a cell, and returns what its outputs hold of a media type. */
  String run(String cell, String type) {
    return run(cell).stream()
        .map(output -> output.data().getOrDefault(type, ""))
        .collect(Collectors.joining("\n"));
  }

  /** Those of the latest cell, even if it failed. */
  List<Shown> outputs() {
    return List.copyOf(outputs.values());
  }

  /** As if a Java cell had declared a variable. */
  Notebook with(String name, Object value) {
    bind(name, value);
    return this;
  }

  /** As if a Java cell had shown something. */
  void display(Shown output) {
    session.remember(output);
  }

  <T> T get(String variable, Class<T> type) {
    return type.cast(variables.get(variable));
  }

  Design get(String variable) {
    return get(variable, Design.class);
  }

  Assistance assistance() {
    return session.assistance();
  }

  List<String> javaRun() {
    return javaRun;
  }

  @Override
  public void show(String id, Shown output) {
    outputs.put(id, output);
  }

  @Override
  public void replace(String id, Shown output) {
    outputs.replace(id, output);
  }

  @Override
  public void run(String code, boolean last) {
    javaRun.add(code.strip());
  }

  @Override
  public void bind(String name, Object value) {
    variables.put(name, value);
  }

  @Override
  public Optional<Design> design(String variable) {
    return variables.get(variable) instanceof Design design
        ? Optional.of(design)
        : Optional.empty();
  }

  @Override
  public List<String> magics() {
    return List.of("%jars", "%%bash");
  }
}
