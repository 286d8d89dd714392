package dev.maskbook.gates;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.flow.Design;
import dev.maskbook.formats.catalog.LibraryReader;
import dev.maskbook.library.Library;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Name;
import dev.maskbook.testing.RandomNetwork;
import dev.maskbook.testing.Samples;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
