package dev.maskbook.flow;

import static java.util.Objects.requireNonNull;

import dev.maskbook.adders.Adder;
import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.formats.technology.TechnologyReader;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.Technology;
import java.nio.file.Path;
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
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;

/**
 * Several designs, laid out and timed on all cores under equal loads and drivers. A design that
 * fails is a point like the others, with the reason in place of its figures.
 */
public record Comparison(List<Point> points) {
  /**
   * What to compare: every design, and every adder, at every goal.
   *
   * @param designs under the names that their points will have, in order
   * @param goals none, or a reduction by 0%, to take the designs as they are
   * @param settings those of the adders; its loads, drivers and delay model also go for the designs
   * @param seeds each point is measured once with each; none leaves every design its own
   * @param file where finished points are saved, and from where a later run takes them
   */
  public record Plan(
      Map<String, Design> designs,
      List<Adder.Options> adders,
      List<Goal> goals,
      Settings settings,
      List<Long> seeds,
      Optional<Path> file) {
    public Plan(
        Map<String, Design> designs,
        List<Adder.Options> adders,
        List<Goal> goals,
        Settings settings) {
      this(designs, adders, goals, settings, List.of(), Optional.empty());
    }

    public Plan {
      seeds = List.copyOf(seeds);
      designs = Collections.unmodifiableMap(new LinkedHashMap<>(designs));
      adders = List.copyOf(adders);
      goals = List.copyOf(goals);
    }

    /** Designs under their own names, which are numbered where they repeat. */
    public static Plan of(Design... designs) {
      Map<String, Design> named = new LinkedHashMap<>();
      for (Design design : designs) {
        String name = design.name();
        for (int copy = 2; named.containsKey(name); copy++) {
          name = design.name() + " (" + copy + ")";
        }
        named.put(name, design);
      }
      return new Plan(named, List.of(), List.of(), Settings.DEFAULT);
    }

    /** Every kind at every width. */
    public static Plan of(List<String> kinds, List<Integer> widths) {
      return new Plan(
          Map.of(),
          kinds.stream()
              .flatMap(kind -> widths.stream().map(width -> Adder.Options.of(kind, width)))
              .toList(),
          List.of(),
          Settings.DEFAULT);
    }

    public Plan withGoals(Goal... others) {
      return new Plan(designs, adders, List.of(others), settings, seeds, file);
    }

    public Plan withSettings(Settings others) {
      return new Plan(designs, adders, goals, others, seeds, file);
    }

    public Plan withSeeds(long... others) {
      return new Plan(
          designs,
          adders,
          goals,
          settings,
          LongStream.of(others).distinct().boxed().toList(),
          file);
    }

    /** Saves each finished point to a file, and measures none again that is already there. */
    public Plan savedTo(Path other) {
      return new Plan(designs, adders, goals, settings, seeds, Optional.of(other));
    }
  }

  /**
   * One design at one goal.
   *
   * @param kind the kind of a generated adder, else the design's name
   * @param design empty if not even its logic could be made
   * @param figures those of {@link Design#summary}; none if the point failed
   * @param restored whether the figures came from the plan's file
   */
  public record Point(
      String name,
      String kind,
      OptionalInt width,
      Optional<Goal> goal,
      Optional<Design> design,
      Map<String, Object> figures,
      Optional<String> failure,
      boolean restored) {
    public Optional<Adder> adder() {
      return design.flatMap(Adders::behind);
    }

    /** A figure by its key, such as {@code delay_ns}; NaN if the point has none. */
    public double figure(String key) {
      return figures.get(key) instanceof Number number ? number.doubleValue() : Double.NaN;
    }
  }

  private record Subject(String name, String kind, OptionalInt width, Lazy<Design> design) {}

  private record Task(Subject subject, Optional<Goal> goal) {}

  public Comparison {
    points = List.copyOf(points);
  }

  public static Comparison of(Plan plan) {
    return of(plan, Monitor.ofCurrentThread());
  }

  public static Comparison of(Plan plan, Monitor monitor) {
    Technology technology = TechnologyReader.named(plan.settings().tech());
    List<Optional<Goal>> goals =
        plan.goals().isEmpty()
            ? List.of(Optional.empty())
            : plan.goals().stream()
                .map(goal -> Optional.of(goal).filter(Predicate.not(Goal.reduce(0)::equals)))
                .toList();
    List<UnaryOperator<Settings>> seedings = new ArrayList<>();
    plan.seeds().forEach(seed -> seedings.add(settings -> settings.withSeed(seed)));
    if (seedings.isEmpty()) {
      seedings.add(UnaryOperator.identity());
    }
    List<Subject> subjects = new ArrayList<>();
    plan.designs()
        .forEach(
            (name, design) ->
                seedings.forEach(
                    seeded ->
                        subjects.add(
                            subject(
                                name,
                                design.with(seeded.apply(design.settings())),
                                plan.settings(),
                                technology))));
    plan.adders()
        .forEach(
            adder ->
                seedings.forEach(
                    seeded -> subjects.add(subject(adder, seeded.apply(plan.settings())))));
    List<Task> tasks =
        subjects.stream()
            .flatMap(subject -> goals.stream().map(goal -> new Task(subject, goal)))
            .toList();
    return new Comparison(run(tasks, plan.file().map(SavedPoints::new), monitor));
  }

  private static Subject subject(Adder.Options adder, Settings settings) {
    return new Subject(
        adder.name(),
        adder.kind().key(),
        OptionalInt.of(adder.width()),
        new Lazy<>(monitor -> Adders.of(adder.name(), adder, settings, monitor)));
  }

  private static Subject subject(
      String name, Design design, Settings common, Technology technology) {
    Optional<Adder> adder = Adders.behind(design);
    return new Subject(
        name,
        adder.map(Adder::kind).orElse(name),
        adder.stream().mapToInt(Adder::width).findFirst(),
        new Lazy<>(monitor -> loadedAlike(design.unwatched(), common.conditions(), technology)));
  }

  /** A design keeps its arrival times and exclusive signals, which belong to its function. */
  private static Design loadedAlike(Design design, Conditions common, Technology technology) {
    Conditions own = design.settings().conditions();
    Map<String, Double> loads = new HashMap<>(common.loadsFf());
    Map<String, Double> drives = new HashMap<>(common.drivesOhm());
    Electrical wanted = technology.electrical();
    Electrical actual = design.technology().electrical();
    if (wanted != null && actual != null && wanted.loadFf() != actual.loadFf()) {
      loads.putIfAbsent(Conditions.ALL, wanted.loadFf());
    }
    if (wanted != null && actual != null && wanted.driverOhm() != actual.driverOhm()) {
      drives.putIfAbsent(Conditions.ALL, wanted.driverOhm());
    }
    Map<String, Double> arrivals = new HashMap<>(own.arrivalsNs());
    arrivals.putAll(common.arrivalsNs());
    return design.with(
        design
            .settings()
            .withConditions(
                new Conditions(common.model(), loads, drives, arrivals, own.exclusive())));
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
      tasks.stream()
          .sorted(Comparator.comparingInt(task -> -task.subject().width().orElse(Adder.MOST_BITS)))
          .forEach(
              task ->
                  futures.put(
                      task,
                      CompletableFuture.supplyAsync(() -> measure(task, saved, shared), pool)
                          .whenComplete((point, failure) -> done.incrementAndGet())));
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
    Subject subject = task.subject();
    Optional<Design> design = Optional.empty();
    Map<String, Object> figures = Map.of();
    String failure = null;
    String key = "";
    boolean restored = false;
    try {
      monitor.checkpoint();
      Design plain = subject.design().get(monitor);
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
        subject.name(),
        subject.kind(),
        subject.width(),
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
      figures.put("energy_pj", design.timing().energyPj());
    }
    return figures;
  }
}
