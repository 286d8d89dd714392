package dev.maskbook.adders;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.flow.Adders;
import dev.maskbook.flow.Design;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.logic.Stepper;
import dev.maskbook.run.Monitor;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class AdderTest {
  /** With {@code -Dadders.every=1}, all widths are tried. */
  private static final int EVERY = Integer.getInteger("adders.every", 85);

  private static Adder adder(Adder.Options options) {
    return Adder.of("adder", options, 1, Monitor.NONE);
  }

  private static Adder adder(String kind, int width) {
    return adder(Adder.Options.of(kind, width));
  }

  @ParameterizedTest
  @CsvSource({
    "sklansky, 16, 32, 4", "sklansky, 32, 80, 5", "sklansky, 64, 192, 6",
    "kogge-stone, 16, 49, 4", "kogge-stone, 32, 129, 5", "kogge-stone, 64, 321, 6",
    "brent-kung, 16, 26, 6", "brent-kung, 32, 57, 8", "brent-kung, 64, 120, 10",
    "han-carlson, 16, 32, 5", "han-carlson, 32, 80, 6", "han-carlson, 64, 192, 7",
    "ripple, 32, 31, 31", "carry-increment, 16, 25, 5"
  })
  void classicGraphsHaveTheTextbookSizes(String kind, int width, int nodes, int depth) {
    Adder adder = adder(kind, width);
    assertThat(List.of(adder.nodes(), adder.depth())).containsExactly(nodes, depth);
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void everyKindAgreesWithBigIntegers(Kind kind) {
    IntStream.rangeClosed(1, Adder.MOST_BITS)
        .filter(width -> width <= 9 || (width - 1) % EVERY == 0)
        .forEach(
            width -> {
              Adder.Options options = Adder.Options.of(kind.key(), width);
              assertAdds(
                  adder(kind == Kind.SEARCH && width > 40 ? options.withDepth(14) : options));
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"carry-skip", "carry-select", "carry-increment"})
  void blocksOfAnySizeAdd(String kind) {
    for (int block : new int[] {1, 2, 5, 13, Integer.MAX_VALUE}) {
      assertAdds(adder(Adder.Options.of(kind, 13).withBlock(block)));
    }
    assertThat(adder(Adder.Options.of(kind, 13).withBlock(13)).depth()).isEqualTo(12);
  }

  /** Tries 64 pairs, of which the first has the longest carry. */
  private static void assertAdds(Adder adder) {
    Random random = new Random(adder.width());
    Logic logic = adder.logic();
    Map<String, Long> values = new HashMap<>();
    for (int bit = 0; bit < adder.width(); bit++) {
      for (String bus : List.of("a", "b")) {
        long digits = (random.nextLong() & ~1L) | (bus.equals("a") || bit == 0 ? 1 : 0);
        values.put(bus + "[" + bit + "]", digits);
        if (adder.kind().equals("redundant")) {
          values.put(bus + "_sign[" + bit + "]", digits & random.nextLong());
        }
      }
    }
    values.put("reset", -1L);
    long[] inputs =
        logic.inputs().stream().mapToLong(port -> values.getOrDefault(port.label(), 0L)).toArray();
    long[] outputs = logic.isSequential() ? clocked(adder, inputs) : logic.simulate(inputs);
    for (int i = 0; i < outputs.length; i++) {
      values.put(logic.outputs().get(i).label(), outputs[i]);
    }
    for (int lane = 0; lane < Long.SIZE; lane++) {
      assertThat(number(values, "out", lane))
          .as("%s", adder)
          .isEqualTo(number(values, "a", lane).add(number(values, "b", lane)));
    }
  }

  private static long[] clocked(Adder adder, long[] inputs) {
    Stepper stepper = new Stepper(adder.logic());
    long[] idle = new long[inputs.length];
    stepper.step(inputs);
    IntStream.range(0, adder.cycles()).forEach(cycle -> stepper.step(idle));
    return stepper.outputs(idle);
  }

  private static BigInteger number(Map<String, Long> values, String bus, int lane) {
    BigInteger number = BigInteger.ZERO;
    for (int bit = 0; values.containsKey(bus + "[" + bit + "]"); bit++) {
      long digit = (values.get(bus + "[" + bit + "]") >> lane) & 1;
      long sign = (values.getOrDefault(bus + "_sign[" + bit + "]", 0L) >> lane) & 1;
      number = number.add(BigInteger.valueOf(digit - 2 * sign).shiftLeft(bit));
    }
    return number;
  }

  @Test
  void theProofsRefuseAddersThatFailInOneRareCase() {
    int width = 48;
    Logic binary = adder("sklansky", width).logic();
    assertThat(AdditionProof.ofBinary(spoiled(binary, false), width, Monitor.NONE)).isTrue();
    assertThat(AdditionProof.ofBinary(spoiled(binary, true), width, Monitor.NONE)).isFalse();
    Logic signed = adder("redundant", width).logic();
    assertThat(AdditionProof.ofSignedDigits(spoiled(signed, false), width, Monitor.NONE)).isTrue();
    assertThat(AdditionProof.ofSignedDigits(spoiled(signed, true), width, Monitor.NONE)).isFalse();
    Logic serial = adder("serial", width).logic();
    assertThat(AdditionProof.ofSerial(spoiled(serial, false), width, Monitor.NONE)).isTrue();
    assertThat(AdditionProof.ofSerial(spoiled(serial, true), width, Monitor.NONE)).isFalse();
  }

  /** A copy that, if it is to be wrong, ignores its first input when all operand bits are 1. */
  private static Logic spoiled(Logic logic, boolean wrong) {
    LogicBuilder builder = new LogicBuilder("spoiled");
    int[] inputs =
        logic.inputs().stream()
            .filter(port -> port.name().bit().isPresent())
            .mapToInt(port -> builder.input(port.name()))
            .toArray();
    int rare = wrong ? builder.all(Arrays.stream(inputs).boxed().toList()) : Literal.FALSE;
    inputs[0] = builder.and(inputs[0], Literal.not(rare));
    int[] outputs = builder.inline("inner", logic, inputs);
    for (int i = 0; i < outputs.length; i++) {
      builder.output(logic.outputs().get(i).name(), outputs[i]);
    }
    return builder.build();
  }

  @Test
  void mappingKeepsEveryNodeAsOneOrTwoGates() {
    Design design = Adders.of("kogge-stone", 16);
    Map<String, List<String>> nodes =
        design.gates().gates().stream()
            .filter(gate -> gate.name().startsWith("node"))
            .collect(
                Collectors.groupingBy(
                    gate -> gate.name().replaceFirst("/.*", ""),
                    Collectors.mapping(gate -> gate.type().name(), Collectors.toList())));
    assertThat(nodes).hasSize(49);
    assertThat(nodes.values().stream().map(Set::copyOf).distinct())
        .containsExactlyInAnyOrder(
            Set.of("aoi21"), Set.of("oai21"), Set.of("aoi21", "nand2"), Set.of("oai21", "nor2"));
  }

  @Test
  void buffersKeepAHighFanoutFromCostingItsFullDelay() {
    ToDoubleFunction<String> delay = kind -> Adders.of(kind, 64).estimatedTiming().delayNs();
    assertThat(delay.applyAsDouble("sklansky"))
        .isLessThan(delay.applyAsDouble("brent-kung"))
        .isLessThan(1.25 * delay.applyAsDouble("kogge-stone"));
  }
}
