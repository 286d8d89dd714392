package dev.maskbook.kernel;

import dev.maskbook.flow.Design;
import dev.maskbook.magics.CellScanner;
import dev.maskbook.magics.JavaShell;
import dev.maskbook.output.ChartStyle;
import dev.maskbook.run.CompilerFault;
import io.github.spencerpark.jupyter.kernel.BaseKernel;
import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import io.github.spencerpark.jupyter.kernel.magic.LineMagicParseContext;
import io.github.spencerpark.jupyter.kernel.magic.MagicParser;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import jdk.jshell.JShell;
import org.jspecify.annotations.Nullable;

/**
 * IJava's kernel, as the Java side of ours. IJava is not on Maven Central, so it is reached by
 * reflection. JShell is slow to start and to declare, so it warms up in the background, and
 * variables are declared only when Java is next needed.
 */
final class IjavaShell implements JavaShell {
  private static final String IMPORTS =
      """
      import java.nio.file.*;
      import dev.maskbook.flow.*;
      import dev.maskbook.cli.Sweep;
      import dev.maskbook.flow.tile.Submission;
      import dev.maskbook.flow.tile.TileRequest;
      import dev.maskbook.circuit.sizing.Algorithm;
      import dev.maskbook.circuit.sizing.Goal;
      import dev.maskbook.circuit.sizing.SizingPass;
      import dev.maskbook.circuit.sizing.SizingTrial;
      import dev.maskbook.layout.AnnealingCost;
      import dev.maskbook.layout.CellPosition;
      import dev.maskbook.layout.PlacementProblem;
      import dev.maskbook.layout.Placer;
      import dev.maskbook.logic.LogicPass;
      import dev.maskbook.formats.Overwrite;
      import dev.maskbook.circuit.sizing.Schedule;
      import dev.maskbook.circuit.sizing.Sizing;
      import dev.maskbook.circuit.timing.Conditions;
      import dev.maskbook.logic.Logic;
      import dev.maskbook.logic.LogicBuilder;
      import dev.maskbook.gates.Gates;
      import dev.maskbook.circuit.Circuit;
      import dev.maskbook.sticks.Sticks;
      import dev.maskbook.masks.Masks;
      import dev.maskbook.circuit.timing.Timing;
      import dev.maskbook.adders.Adder;
      import dev.maskbook.mux.Measure;
      import dev.maskbook.mux.Multiplexer;
      import dev.maskbook.mux.RandomTables;
      import dev.maskbook.mux.Target;
      import dev.maskbook.processor.Resources;
      import dev.maskbook.source.InputException;
      import dev.maskbook.source.Source;
      import dev.maskbook.source.Name;
      import dev.maskbook.logic.Literal;
      import dev.maskbook.gates.Aim;
      import dev.maskbook.gates.timing.Constraints;
      import dev.maskbook.views.*;
      import java.util.stream.*;
      import org.jfree.chart.ChartFactory;
      import org.jfree.chart.JFreeChart;
      import org.jfree.data.category.DefaultCategoryDataset;
      import org.jfree.data.xy.XYSeries;
      import org.jfree.data.xy.XYSeriesCollection;
      import static dev.maskbook.kernel.Handover.maskbookHandover;
      import tech.tablesaw.api.*;
      """;

  private final BaseKernel ijava;
  private final JShell jshell;
  private final UserLibraries libraries;
  private final Consumer<DisplayData> results;
  private final ReentrantLock busy = new ReentrantLock();
  private final Map<String, Object> undeclared = new ConcurrentHashMap<>();

  /** The values whose variables no Java code can have changed since. */
  private final Map<String, Object> untouched = new ConcurrentHashMap<>();

  private volatile boolean interrupted;
  private volatile boolean started;

  IjavaShell(BaseKernel ijava, Consumer<DisplayData> results) throws ReflectiveOperationException {
    this.ijava = ijava;
    this.results = results;
    Object evaluator = field(ijava.getClass(), "evaluator").get(ijava);
    jshell = (JShell) evaluator.getClass().getMethod("getShell").invoke(evaluator);
    libraries =
        UserLibraries.install(
            jshell,
            UserLibraries.path(getClass().getProtectionDomain().getCodeSource().getLocation()));
    Object transformer = field(ijava.getClass(), "magicsTransformer").get(ijava);
    field(transformer.getClass(), "parser").set(transformer, new ScannedMagics());
  }

  /** IJava's own parser would take any line that begins with a percent sign, even in a string. */
  private final class ScannedMagics extends MagicParser {
    @Override
    public String transformLineMagics(String cell, Function<LineMagicParseContext, String> toJava) {
      StringBuilder java = new StringBuilder();
      int from = 0;
      for (CellScanner.MagicCall call :
          CellScanner.magics(
              cell, name -> magics().contains(name) && !declares(name.substring(1)))) {
        java.append(cell, from, call.start())
            .append(super.transformLineMagics(cell.substring(call.start(), call.end()), toJava));
        from = call.end();
      }
      return java.append(cell, from, cell.length()).toString();
    }
  }

  /** The IJava kernel that this process runs, if it runs one. */
  static Optional<BaseKernel> running() throws ReflectiveOperationException {
    return Optional.ofNullable((BaseKernel) instance().get(null));
  }

  /** Makes IJava's kernel, without a connection of its own. */
  static BaseKernel start() throws ReflectiveOperationException {
    BaseKernel ijava =
        Class.forName("io.github.spencerpark.ijava.JavaKernel")
            .asSubclass(BaseKernel.class)
            .getConstructor()
            .newInstance();
    instance().set(null, ijava);
    return ijava;
  }

  private static Field instance() throws ReflectiveOperationException {
    return field(Class.forName("io.github.spencerpark.ijava.IJava"), "kernel");
  }

  BaseKernel ijava() {
    return ijava;
  }

  /** Has JShell compile its first snippets, unless a cell gets there first. */
  void warmUp() throws Exception {
    withShell(() -> evaluate("1 + 1"), () -> false);
  }

  @Override
  public void run(String code, boolean last) throws Exception {
    interrupted = false;
    DisplayData result = withShell(() -> eval(code), () -> interrupted).orElse(null);
    if (result != null && last) {
      results.accept(result);
    } else if (result != null) {
      ijava.display(result);
    }
  }

  private @Nullable DisplayData eval(String code) throws Exception {
    untouched.clear();
    try {
      return ijava.eval(code);
    } finally {
      libraries.reportRefusal();
    }
  }

  @Override
  public void bind(String name, Object value) {
    undeclared.put(name, value);
    untouched.put(name, value);
  }

  @Override
  public Optional<Design> design(String variable) {
    Object known = untouched.get(variable);
    if (known != null) {
      return known instanceof Design design ? Optional.of(design) : Optional.empty();
    }
    try {
      return withShell(() -> evaluate(variable), () -> false)
          .filter(Design.class::isInstance)
          .map(Design.class::cast);
    } catch (Exception noSuchVariable) {
      return Optional.empty();
    }
  }

  @Override
  public List<String> designs() {
    return started ? variables(Design.class).toList() : List.of();
  }

  @Override
  public boolean declares(String name) {
    return Stream.concat(jshell.variables(), jshell.methods())
        .anyMatch(snippet -> snippet.name().equals(name));
  }

  @Override
  public List<String> magics() {
    try {
      Object registry = ijava.getClass().getMethod("getMagics").invoke(ijava);
      Set<?> line = ((Map<?, ?>) field(registry.getClass(), "lineMagics").get(registry)).keySet();
      Set<?> cell = ((Map<?, ?>) field(registry.getClass(), "cellMagics").get(registry)).keySet();
      return Stream.concat(
              line.stream().map(name -> "%" + name), cell.stream().map(name -> "%%" + name))
          .sorted()
          .toList();
    } catch (ReflectiveOperationException changed) {
      throw new CompilerFault("This version of IJava keeps its magics elsewhere.", changed);
    }
  }

  void interrupt() {
    interrupted = true;
    if (busy.isLocked() && started) {
      ijava.interrupt();
    }
  }

  /** Runs an action with JShell to itself, once the imports and all variables are declared. */
  <T> Optional<T> withShell(Callable<@Nullable T> action, BooleanSupplier cancelled)
      throws Exception {
    while (!busy.tryLock(50, TimeUnit.MILLISECONDS)) {
      if (cancelled.getAsBoolean()) {
        throw new CancellationException("Interrupted.");
      }
    }
    try {
      if (!started) {
        ChartStyle.install();
        libraries.declareMethodsAgain();
        evaluate(IMPORTS);
        started = true;
      }
      for (Map.Entry<String, Object> variable : Map.copyOf(undeclared).entrySet()) {
        String name = variable.getKey();
        Class<?> type = variable.getValue().getClass();
        // Declaring a variable again would reset every variable that was derived from it, so one
        // that exists is assigned.
        String declared =
            variables(type).anyMatch(name::equals) ? "" : type.getCanonicalName() + " ";
        evaluate(declared + name + " = " + Handover.expression(variable.getValue()) + ";");
        undeclared.remove(name, variable.getValue());
      }
      if (cancelled.getAsBoolean()) {
        throw new CancellationException("Interrupted.");
      }
      return Optional.ofNullable(action.call());
    } finally {
      busy.unlock();
    }
  }

  private Stream<String> variables(Class<?> type) {
    return jshell
        .variables()
        .filter(known -> ("." + type.getCanonicalName()).endsWith("." + known.typeName()))
        .map(jdk.jshell.VarSnippet::name);
  }

  private @Nullable Object evaluate(String code) throws Exception {
    try {
      return ijava.getClass().getMethod("evalRaw", String.class).invoke(ijava, code);
    } catch (InvocationTargetException failure) {
      throw failure.getCause() instanceof Exception cause ? cause : failure;
    }
  }

  static Field field(Class<?> type, String name) throws NoSuchFieldException {
    Field field = type.getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }
}
