package dev.maskbook.masks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.flow.Design;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Name;
import dev.maskbook.technology.Polarity;
import dev.maskbook.testing.Nand;
import dev.maskbook.testing.RandomNetwork;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LvsTest {
  private static Circuit with(Circuit circuit, List<Transistor> transistors) {
    return new Circuit(circuit.name(), circuit.ports(), circuit.nets(), transistors, List.of());
  }

  @Property(seed = "1", tries = 60)
  void matchesAnyRenumberingAndNoRewiring(@ForAll long seed) {
    Random random = new Random(seed);
    Circuit circuit = Design.equations("d", new RandomNetwork(seed, 6, 15).equations()).circuit();
    List<Integer> numbers =
        new ArrayList<>(IntStream.range(0, circuit.nets().size()).boxed().toList());
    Collections.shuffle(numbers.subList(circuit.ports().size(), numbers.size()), random);
    List<Transistor> copy =
        new ArrayList<>(
            circuit.transistors().stream()
                .map(
                    t ->
                        new Transistor(
                            "m",
                            t.polarity(),
                            numbers.get(t.gate()),
                            numbers.get(t.source()),
                            numbers.get(t.drain()),
                            t.widthNm(),
                            t.lengthNm()))
                .toList());
    Collections.shuffle(copy, random);
    assertThat(Lvs.of(circuit, with(circuit, copy), Monitor.NONE).nets()).isEqualTo(numbers);
    Transistor t = copy.get(0);
    copy.set(
        0,
        new Transistor(
            "m",
            t.polarity(),
            t.drain() == t.gate() ? t.source() : t.drain(),
            t.drain(),
            t.source(),
            t.widthNm(),
            t.lengthNm()));
    assertThat(Lvs.of(circuit, with(circuit, copy), Monitor.NONE).matches()).isFalse();
  }

  @Property(seed = "1", tries = 20)
  void pairsManyAlikeParts(@ForAll long seed) {
    Circuit rings = rings(List.of(3, 3, 3, 3, 3, 3), seed);
    assertThat(Lvs.of(rings, rings(List.of(3, 3, 3, 3, 3, 3), seed + 1), Monitor.NONE).matches())
        .isTrue();
    assertThat(Lvs.of(rings, rings(List.of(3, 3, 3, 3, 6), seed), Monitor.NONE).matches())
        .isFalse();
  }

  /** Rings of transistors that no port tells apart, in a shuffled order. */
  private static Circuit rings(List<Integer> lengths, long seed) {
    Circuit nand = Nand.circuit(2);
    List<Name> nets = new ArrayList<>(nand.nets());
    List<Transistor> devices = new ArrayList<>(nand.transistors());
    for (int length : lengths) {
      int first = nets.size();
      for (int i = 0; i < length; i++) {
        nets.add(Name.of("r" + nets.size()));
        devices.add(
            new Transistor(
                "m",
                Polarity.N,
                first + i,
                first + (i + 1) % length,
                nand.supply(Polarity.N),
                900,
                600));
      }
    }
    Collections.shuffle(devices, new Random(seed));
    return new Circuit(nand.name(), nand.ports(), nets, devices, List.of());
  }

  @Test
  void foldedTransistorsCountAsOne() {
    Circuit nand = Nand.circuit(2);
    assertThat(
            Lvs.of(
                    with(
                        nand,
                        nand.transistors().stream()
                            .flatMap(t -> Stream.of(t.withWidth(900), t.withWidth(1500)))
                            .toList()),
                    nand,
                    Monitor.NONE)
                .matches())
        .isTrue();
  }
}
