package dev.maskbook.flow.sweep;

import static java.util.Objects.requireNonNull;

import dev.maskbook.adders.Adder;
import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.flow.Adders;
import dev.maskbook.flow.Comparison;
import dev.maskbook.flow.Comparison.Plan;
import dev.maskbook.flow.Comparison.Point;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Level;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.technology.TechnologyReader;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.run.Lazy;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;

/** Measures the points of a {@link Comparison} on all cores. */
public final class Sweep {
  private record Entrant(String name, String kind, OptionalInt width, Lazy<Design> design) {}

  private record Task(Entrant entrant, Optional<Goal> goal) {}

  private Sweep() {}

  public static List<Point> of(Plan plan, Monitor monitor) {
    Technology technology = TechnologyReader.named(plan.settings().tech());
    List<Optional<Goal>> goals =
        plan.goals().isEmpty()
            ? List.of(Optional.empty())
            : plan.goals().stream()
                .map(goal -> Optional.of(goal).filter(Predicate.not(Goal.reduce(0)::equals)))
                .toList();
    List<Entrant> entrants = new ArrayList<>();
    for (Map.Entry<String, Design> named : plan.designs().entrySet()) {
      Design design = named.getValue();
      for (Settings settings : seeded(design.settings(), plan)) {
        entrants.add(entrant(named.getKey(), design.with(settings), plan.settings(), technology));
      }
    }
    for (Adder.Options adder : plan.adders()) {
      seeded(plan.settings(), plan).forEach(settings -> entrants.add(entrant(adder, settings)));
    }
    List<Task> tasks = new ArrayList<>();
    entrants.forEach(entrant -> goals.forEach(goal -> tasks.add(new Task(entrant, goal))));
    return run(tasks, plan.file().map(SavedPoints::new), monitor);
  }

  private static List<Settings> seeded(Settings settings, Plan plan) {
    return plan.seeds().isEmpty()
        ? List.of(settings)
        : plan.seeds().stream().map(settings::withSeed).toList();
  }

  private static Entrant entrant(Adder.Options adder, Settings settings) {
    return new Entrant(
        adder.name(),
        adder.kind().key(),
        OptionalInt.of(adder.width()),
        new Lazy<>(monitor -> Adders.of(adder.name(), adder, settings, monitor)));
  }

  private static Entrant entrant(
      String name, Design design, Settings common, Technology technology) {
    Optional<Adder> adder = Adders.behind(design);
    return new Entrant(
        name,
        adder.map(Adder::kind).orElse(name),
        adder.stream().mapToInt(Adder::width).findFirst(),
        new Lazy<>(monitor -> loadedAlike(design.unwatched(), common.conditions(), technology)));
  }

  /** A design keeps its arrival times and exclusive signals, which belong to its function. */
  private static Design loadedAlike(Design design, Conditions common, Technology technology) {
    Conditions own = design.settings().conditions();
    Constraints defaults =
        new Constraints(own.arrivalsNs(), Map.of(), Map.of(), Map.of(), Map.of(), 0);
    Electrical wanted = technology.electrical();
    Electrical actual = design.technology().electrical();
    if (wanted != null && actual != null && wanted.loadFf() != actual.loadFf()) {
      defaults = defaults.withLoad(Conditions.ALL, wanted.loadFf());
    }
    if (wanted != null && actual != null && wanted.driverOhm() != actual.driverOhm()) {
      defaults = defaults.withDrive(Conditions.ALL, wanted.driverOhm());
    }
    Conditions alike =
        new Conditions(common.model(), defaults.with(common.constraints()), own.exclusive());
    return design.with(design.settings().withConditions(alike));
  }

  private static List<Point> run(List<Task> tasks, Optional<SavedPoints> saved, Monitor monitor) {
    AtomicInteger done = new AtomicInteger();
    Monitor shared =
        new Monitor() {
          @Override
          public void show(String task, double fraction) {
            int count = done.get();
            monitor.show(
                "Comparing (" + count + " of " + tasks.size() + " done)",
                (double) count / tasks.size());
          }

          @Override
          public boolean isCancelled() {
            return monitor.isCancelled();
          }
        };
    // The passes use the common pool themselves, and must not be handed a whole design there.
    ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    try {
      Map<Task, CompletableFuture<Point>> futures = new HashMap<>();
      // The widest go first, so that no core is left with one of them at the end.
      Comparator<Task> widest =
          Comparator.comparingInt(task -> -task.entrant().width().orElse(Adder.MOST_BITS));
      for (Task task : tasks.stream().sorted(widest).toList()) {
        var future = CompletableFuture.supplyAsync(() -> measure(task, saved, shared), pool);
        futures.put(task, future.whenComplete((point, failure) -> done.incrementAndGet()));
      }
      List<Point> points =
          tasks.stream().map(task -> requireNonNull(futures.get(task)).join()).toList();
      monitor.checkpoint();
      return points;
    } catch (CompletionException wrapped) {
      throw wrapped.getCause() instanceof InputException unsaved ? unsaved : wrapped;
    } finally {
      pool.shutdownNow();
    }
  }

  private static Point measure(Task task, Optional<SavedPoints> saved, Monitor monitor) {
    Entrant entrant = task.entrant();
    Optional<Design> design = Optional.empty();
    Map<String, Object> figures = Map.of();
    String failure = null;
    String key = "";
    boolean restored = false;
    try {
      monitor.checkpoint();
      Design plain = entrant.design().get(monitor);
      design =
          Optional.of(
              task.goal().map(goal -> plain.with(plain.settings().withGoal(goal))).orElse(plain));
      if (saved.isPresent()) {
        key = saved.get().key(plain.watchedBy(monitor), task.goal());
        figures = saved.get().find(key).orElse(figures);
        restored = !figures.isEmpty();
      }
      if (!restored) {
        figures = figures(design.get().watchedBy(monitor));
      }
    } catch (InputException refused) {
      failure = refused.getMessage();
    } catch (OutOfMemoryError full) {
      failure = "Maskbook ran out of memory.";
    } catch (RuntimeException | StackOverflowError fault) {
      failure = "This is a fault in Maskbook: " + fault;
    }
    if (saved.isPresent() && failure == null && !restored) {
      saved.get().add(key, figures);
    }
    return new Point(
        entrant.name(),
        entrant.kind(),
        entrant.width(),
        design.flatMap(made -> made.settings().goal()).or(task::goal),
        design,
        Collections.unmodifiableMap(figures),
        Optional.ofNullable(failure),
        restored);
  }

  private static Map<String, Object> figures(Design design) {
    design.masks();
    Map<String, Object> figures = new LinkedHashMap<>(design.summary());
    if (!design.has(Level.STICKS)) {
      figures.put("delay_ns", design.timing().delayNs());
      figures.put("energy_pj", design.power().energyPj());
    }
    return figures;
  }
}
