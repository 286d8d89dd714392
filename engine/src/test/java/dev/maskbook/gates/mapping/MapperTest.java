package dev.maskbook.gates.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.flow.Design;
import dev.maskbook.formats.catalog.LibraryReader;
import dev.maskbook.gates.Aim;
import dev.maskbook.gates.Effort;
import dev.maskbook.gates.Gates;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.library.TruthTable;
import dev.maskbook.logic.Equivalence;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.run.CompilerFault;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Name;
import dev.maskbook.testing.RandomNetwork;
import dev.maskbook.testing.Samples;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class MapperTest {
  private static final Library LIBRARY = LibraryReader.named(LibraryReader.DEFAULT, Samples.SCN3ME);

  @Property(seed = "1", tries = 200)
  void gatesComputeTheNetworkEvenWithoutCleanUp(@ForAll long seed, @ForAll boolean nodeByNode) {
    RandomNetwork network = new RandomNetwork(seed, 7, 40);
    Gates gates =
        Mapper.of(
            Samples.logic("eqn", network.equations()),
            LIBRARY,
            nodeByNode ? Mapper.Options.NODE_BY_NODE : Mapper.Options.DEFAULT,
            Monitor.NONE);
    assertThat(gates.gates()).extracting(Gates.Gate::output).doesNotHaveDuplicates();
    assertThat(gates.nets()).extracting(Name::text).doesNotHaveDuplicates();
    for (int pattern = 0; pattern < 1 << network.inputs(); pattern++) {
      boolean[] values = new boolean[gates.nets().size()];
      for (int i = 0; i < network.inputs(); i++) {
        values[i] = (pattern >> i & 1) == 1;
      }
      for (Gates.Gate gate : gates.gates()) {
        values[gate.output()] =
            (gate.type().function()
                        >> IntStream.range(0, gate.inputs().size())
                            .map(i -> values[gate.inputs().get(i)] ? 1 << i : 0)
                            .sum()
                    & 1)
                == 1;
      }
      assertThat(
              IntStream.range(network.inputs(), gates.ports().size()).mapToObj(net -> values[net]))
          .isEqualTo(network.evaluate(pattern));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "y = !(a*b + c*d), 8",
    "y = a*b*c*d, 10",
    "y = a*!b + !a*b, 10",
    "y = a, 4",
    "y = 1, 2",
    "s = a^b^c; k = a*b + c*(a+b), 30"
  })
  void findsTheSmallCovers(String equations, int transistors) {
    assertThat(Design.equations("d", equations).circuit().transistors()).hasSize(transistors);
  }

  /** The steps are taken in each module by itself, between its registers and instances. */
  @ParameterizedTest
  @EnumSource(Aim.class)
  void aHierarchyWithRegistersIsProvedInSteps(Aim goal) {
    Logic module = Samples.logic("eqn", Samples.FULL_ADDER);
    LogicBuilder builder = new LogicBuilder("accumulator");
    int carry = builder.input(Name.of("c"));
    for (int bit = 0; bit < 9; bit++) {
      int input = builder.input(Name.of("a" + bit));
      int stored = builder.register(Name.of("r" + (9 - bit)), false);
      int[] results =
          builder.instance(
              "add" + bit, module, new int[] {builder.xor(input, carry), stored, carry});
      builder.next(stored, builder.or(results[0], builder.and(input, carry)));
      carry = builder.xor(results[1], input);
    }
    builder.output(Name.of("y"), carry);
    Mapping mapping =
        Mapper.mapping(
            builder.build(),
            null,
            LIBRARY,
            Mapper.Options.of(goal, Effort.NORMAL, 1),
            Monitor.NONE);
    Gates gates = mapping.gates();
    assertThat(mapping.provedInSteps(gates.toLogic(), Equivalence.Options.DEFAULT, Monitor.NONE))
        .isTrue();

    List<Gates.Gate> tampered = new ArrayList<>(gates.gates());
    Gates.Gate last = tampered.remove(tampered.size() - 1);
    tampered.add(
        new Gates.Gate(
            last.path(),
            last.type(),
            List.of(0, last.inputs().get(last.type().clockPin())),
            last.output()));
    Logic wrong =
        new Gates(gates.name(), gates.ports(), gates.nets(), tampered, List.of()).toLogic();
    assertThatThrownBy(
            () -> mapping.provedInSteps(wrong, Equivalence.Options.DEFAULT, Monitor.NONE))
        .isInstanceOf(CompilerFault.class);
  }

  @Test
  void aGateThatIgnoresAnInputIsNotUsed() {
    GateType nand =
        LIBRARY.smallest(2, ~(TruthTable.variable(0) & TruthTable.variable(1))).orElseThrow();
    List<GateType> types = new ArrayList<>(LIBRARY.gates());
    types.add(
        GateType.of(
            "deaf",
            List.of("a", "b", "c"),
            "y",
            nand.function(),
            0,
            Collections.nCopies(3, nand.pins().get(0))));
    Gates gates =
        Mapper.of(
            Samples.logic("eqn", "y = !(a*b)"),
            new Library("odd", types),
            Mapper.Options.DEFAULT,
            Monitor.NONE);
    assertThat(gates.gates()).extracting(Gates.Gate::type).containsExactly(nand);
  }

  @Test
  void netsKeepTheirNamesAndSpans() {
    assertThat(
            Design.equations("d", "output y z\nboth = !(a*b*c)\ny = !(both*d)\nz = !(both*e)")
                .circuit()
                .nets())
        .anySatisfy(
            net -> assertThat(net.text() + "@" + net.span()).isEqualTo("both@d, line 2, column 1"));
  }
}
