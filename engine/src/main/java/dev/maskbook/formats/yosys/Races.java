package dev.maskbook.formats.yosys;

import dev.maskbook.library.Storage;
import dev.maskbook.logic.Cofactors;
import dev.maskbook.logic.ControlHazards;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Span;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds where the order of events in one instant matters, since a chip has another order. */
final class Races {
  /**
   * Where a register is assigned.
   *
   * @param process the block
   * @param scope the path of its instance, which tells apart the uses of one block
   * @param blocking whether the block assigns it with {@code =}
   */
  record Assignment(String variable, @Nullable Span process, String scope, boolean blocking) {
    boolean sharesProcess(Assignment other) {
      return Objects.equals(process, other.process)
          && (scope.startsWith(other.scope) || other.scope.startsWith(scope));
    }
  }

  private final Logic logic;
  private final Map<String, Assignment> assignments;
  private final Consumer<Diagnostic> warnings;

  /** The assignments are by the names of the registers. */
  Races(Logic logic, Map<String, Assignment> assignments, Consumer<Diagnostic> warnings) {
    this.logic = logic;
    this.assignments = assignments;
    this.warnings = warnings;
  }

  /** The logic without the glitches that can be mended. The queries are on its own builder. */
  Logic checked(Cofactors queries, Monitor monitor) {
    logic.registers().forEach(register -> refuseOscillator(register, queries));
    List<Logic.Register> blocking =
        logic.registers().stream().filter(register -> assignment(register).blocking).toList();
    for (Assignment variable : blocking.stream().map(this::assignment).distinct().toList()) {
      monitor.checkpoint();
      checkReaders(blocking.stream().filter(bit -> assignment(bit).equals(variable)).toList());
    }
    List<ControlHazards.Hazard> hazards = ControlHazards.of(logic, monitor);
    if (hazards.isEmpty()) {
      return logic;
    }
    Logic retimed = ControlHazards.retimed(logic, hazards);
    (retimed.equals(logic) ? hazards : ControlHazards.of(retimed, monitor)).forEach(this::report);
    return retimed;
  }

  private void refuseOscillator(Logic.Register latch, Cofactors queries) {
    Storage<Integer> own = latch.storage();
    if (own.trigger() == Storage.Trigger.LEVEL
        && queries.mayInvert(own, Literal.of(latch.node()))) {
      throw new InputException(
          assignment(latch).process,
          "The latch '"
              + assignment(latch).variable
              + "' takes its own complement while it is open, so a chip would oscillate. Assign"
              + " it at a clock's edge.");
    }
  }

  /** Checks the registers that depend on a variable which is assigned with {@code =}. */
  private void checkReaders(List<Logic.Register> bits) {
    Assignment own = assignment(bits.get(0));
    Storage<Integer> storage = bits.get(0).storage();
    BitSet follows = dependents(bits);
    BitSet later = null;
    for (Logic.Register reader : logic.registers()) {
      Storage<Integer> theirs = reader.storage();
      Assignment other = assignment(reader);
      boolean together =
          theirs.trigger() == storage.trigger() && theirs.clock().equals(storage.clock());
      if (storage.trigger() == Storage.Trigger.LEVEL) {
        if (together
            && other.sharesProcess(own)
            && reads(theirs, follows)
            && reads(
                theirs, dependents(bits.stream().filter(bit -> !bit.equals(reader)).toList()))) {
          throw new InputException(
              own.process,
              "This block reads the latch '%s' before it assigns it. A simulator would do so once, and a chip for as long as it is open. Assign it first, or at a clock's edge."
                  .formatted(own.variable));
        }
      } else if (together && !other.sharesProcess(own) && reads(theirs, follows)) {
        warnings.accept(
            new Diagnostic(
                "'%s' is assigned with =, and another block reads it at the same edge. A simulator may run either block first; the chip reads the old value. Assign it with <=."
                    .formatted(own.variable),
                own.process));
      } else if (theirs.trigger() == Storage.Trigger.EDGE
          && follows.get(Literal.node(theirs.clock()))) {
        later = later != null ? later : dependents(nonBlocking(storage.clock()));
        if (reads(theirs, later)) {
          throw new InputException(
              own.process,
              "'%s' is assigned with = and clocks '%s', which a simulator would load before the assignments with <= of the same edge, and a chip after them. Assign it with <=, or use it as an enable."
                  .formatted(own.variable, other.variable));
        }
      }
    }
  }

  private List<Logic.Register> nonBlocking(int clock) {
    return logic.registers().stream()
        .filter(register -> register.storage().trigger() == Storage.Trigger.EDGE)
        .filter(register -> register.storage().clock() == clock && !assignment(register).blocking)
        .toList();
  }

  private static boolean reads(Storage<Integer> storage, BitSet nodes) {
    return nodes.get(Literal.node(storage.data())) || nodes.get(Literal.node(storage.enable()));
  }

  private BitSet dependents(List<Logic.Register> registers) {
    BitSet nodes = new BitSet();
    registers.forEach(register -> nodes.set(register.node()));
    for (int node = 1; node < logic.size(); node++) {
      if (logic.isAnd(node)
          && (nodes.get(Literal.node(logic.left(node)))
              || nodes.get(Literal.node(logic.right(node))))) {
        nodes.set(node);
      }
    }
    return nodes;
  }

  private void report(ControlHazards.Hazard hazard) {
    Storage<Integer> own = hazard.register().storage();
    String pin =
        Literal.node(hazard.control()) != Literal.node(own.clock())
            ? "set or clear"
            : own.trigger() == Storage.Trigger.EDGE ? "clock" : "enable";
    Assignment victim = assignment(hazard.register());
    warnings.accept(
        new Diagnostic(
            "The %s of '%s' can glitch on a chip when the flip-flops that it is made from change, which a simulator does not show. Take it from one register, and gate a clock only by a signal that changes while the gate is shut."
                .formatted(pin, victim.variable),
            victim.process));
  }

  /** Storage that the source does not name has a process of its own. */
  private Assignment assignment(Logic.Register register) {
    Name name = register.name();
    Assignment known = assignments.get(name.text());
    return known != null ? known : new Assignment(name.text(), name.span(), "", false);
  }
}
