package dev.maskbook.flow.synthesis;

import static java.util.Objects.requireNonNull;

import dev.maskbook.flow.Synthesis;
import dev.maskbook.flow.frontend.LogicReader;
import dev.maskbook.formats.Reading;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.StorageBinding;
import dev.maskbook.gates.mapping.Mapper;
import dev.maskbook.gates.mapping.Mapping;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.library.Storage;
import dev.maskbook.logic.ClockGating;
import dev.maskbook.logic.Equivalence;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicPass;
import dev.maskbook.logic.Networks;
import dev.maskbook.logic.StoredComplements;
import dev.maskbook.logic.Verdict;
import dev.maskbook.run.CompilerFault;
import dev.maskbook.run.Monitor;
import dev.maskbook.run.UserCode;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Port;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What there is to synthesise, and from which gates.
 *
 * @param dontCares has the logic's ports, and is 1 where an output may be anything; only for logic
 *     without registers or marked instances
 * @param warnings the reader's doubts about the spec
 */
public record SynthesisProblem(
    Logic logic, Optional<Logic> dontCares, Library library, List<Diagnostic> warnings) {
  /** The reader knows the don't-cares. With {@code flat}, marked instances are dissolved. */
  public record Options(LogicReader reader, Library library, boolean flat) {}

  /** What an AND node takes once it is mapped, in the smallest gates of two inputs. */
  private static final double AREA_PER_AND = 0.85;

  /** A clock's AND gate and its share of the clock tree, in AND nodes. */
  private static final double CLOCK_GATE_ANDS = 3.5;

  public SynthesisProblem {
    warnings = List.copyOf(warnings);
    dontCares = dontCares.map(Logic::flatten);
  }

  public static SynthesisProblem of(Logic logic, Library library) {
    return new SynthesisProblem(logic, Optional.empty(), library, List.of());
  }

  public static SynthesisProblem of(Reading reading, Options options, Monitor monitor) {
    Logic logic =
        StoredComplements.of(
            options.flat ? reading.logic().flatten() : reading.logic(),
            wanted ->
                options.library.storage().stream()
                    .anyMatch(cell -> StorageBinding.of(cell, wanted).isPresent()));
    List<Diagnostic> warnings = new ArrayList<>(reading.warnings());
    if (logic.isSequential()
        && options.library.storage().stream().anyMatch(GateType::isIdealFlipFlop)) {
      warnings.add(
          new Diagnostic(
              "The library "
                  + options.library
                  + " describes only logic, so the area and the delay leave out the flip-flops."));
    }
    boolean plain = !logic.isSequential() && logic.instances().isEmpty();
    Optional<Logic> free = plain ? options.reader.dontCares(logic, monitor) : Optional.empty();
    free = free.filter(some -> Arrays.stream(some.roots()).anyMatch(root -> root != Literal.FALSE));
    return new SynthesisProblem(logic, free, options.library, warnings);
  }

  /** The problem after a user's passes, each of which is proved to keep the function. */
  public SynthesisProblem after(List<LogicPass> passes, Monitor monitor) {
    if (passes.isEmpty()) {
      return this;
    }
    Logic core = logic.core();
    for (int i = 0; i < passes.size(); i++) {
      String what = passes.size() == 1 ? "logic pass" : "logic pass " + (i + 1);
      core = checked(passes.get(i), what, core, monitor);
    }
    return new SynthesisProblem(logic.flatten().withCore(core), dontCares, library, warnings);
  }

  /** The problem with gated clocks where those are smaller, if the library has a latch. */
  public SynthesisProblem withClockGates(Monitor monitor) {
    OptionalDouble latch =
        library.storage().stream()
            .filter(cell -> requireNonNull(cell.storage()).trigger() == Storage.Trigger.LEVEL)
            .mapToDouble(GateType::area)
            .min();
    double unit =
        AREA_PER_AND
            * library.gates().stream()
                .filter(gate -> gate.inputs().size() == 2)
                .mapToDouble(GateType::area)
                .min()
                .orElseThrow();
    if (!logic.isSequential() || latch.isEmpty() || latch.getAsDouble() == 0 || unit == 0) {
      return this;
    }
    return withLogic(ClockGating.of(logic, latch.getAsDouble() / unit + CLOCK_GATE_ANDS, monitor));
  }

  public SynthesisProblem withLogic(Logic other) {
    return new SynthesisProblem(other, dontCares, library, warnings);
  }

  private Logic checked(LogicPass pass, String what, Logic before, Monitor monitor) {
    Logic made = UserCode.call(what, () -> pass.run(before)).flatten();
    if (made.isSequential()
        || !names(made.inputs()).equals(names(before.inputs()))
        || !names(made.outputs()).equals(names(before.outputs()))) {
      throw new InputException(
          ("Your %s must give logic without registers, with the inputs %s and the outputs %s, in"
                  + " that order. It gave %s.")
              .formatted(what, names(before.inputs()), names(before.outputs()), made));
    }
    Logic after = Networks.like(before, (builder, inputs) -> builder.apply(made, inputs));
    Equivalence.Result proof =
        Equivalence.of(before, after, dontCares.orElse(null), Equivalence.Options.DEFAULT, monitor);
    if (proof.verdict() != Verdict.EQUIVALENT) {
      String fault =
          proof.verdict() == Verdict.DIFFERENT
              ? "changed the function of"
              : "cannot be proved right on";
      throw new InputException(
          "Your %s %s %s: %s.".formatted(what, fault, logic.name(), proof.describe(before)));
    }
    return after;
  }

  private static List<String> names(List<Port> ports) {
    return ports.stream().map(port -> port.name().text()).toList();
  }

  /**
   * Maps the logic and proves the gates. If the proof runs out of budget, plainer ones are tried.
   */
  public Synthesis map(Mapper.Options options, Equivalence.Options budget, Monitor monitor) {
    Map<Mapper.Options, String> attempts = new LinkedHashMap<>();
    attempts.put(options, "");
    attempts.putIfAbsent(
        new Mapper.Options(options.mostInputs(), options.goal(), Optional.empty(), options.seed()),
        "The proof of the optimised gates ran out of budget, so the logic was mapped as it was"
            + " written.");
    attempts.putIfAbsent(
        Mapper.Options.NODE_BY_NODE,
        "The proof of the mapping ran out of budget, so each node became a gate of its own.");
    List<Diagnostic> notes = new ArrayList<>();
    for (Map.Entry<Mapper.Options, String> attempt : attempts.entrySet()) {
      if (!attempt.getValue().isEmpty()) {
        notes.add(new Diagnostic(attempt.getValue()));
      }
      Mapping mapping =
          Mapper.mapping(logic, dontCares.orElse(null), library, attempt.getKey(), monitor);
      Gates gates = mapping.gates();
      Equivalence.Result proof = mapping.prove(budget, monitor);
      if (proof.verdict() == Verdict.DIFFERENT) {
        throw new CompilerFault(
            "Synthesis changed the function of %s: %s."
                .formatted(gates.name(), proof.describe(logic)));
      }
      if (proof.verdict() == Verdict.EQUIVALENT) {
        return new Synthesis(gates, notes);
      }
    }
    throw new CompilerFault("No mapping of " + logic.name() + " could be proved.");
  }
}
