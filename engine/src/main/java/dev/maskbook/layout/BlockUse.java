package dev.maskbook.layout;

import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.StaticStages;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.library.Block;
import dev.maskbook.library.OrderedStage;
import dev.maskbook.library.PassGate;
import dev.maskbook.library.Stage;
import dev.maskbook.library.Switches;
import dev.maskbook.technology.Polarity;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One of a circuit's stages or pass gates. Its signals are lettered, so that like blocks are equal.
 *
 * @param nets the circuit's net on each signal
 * @param devices the positions of its transistors in the circuit
 */
public record BlockUse(Block block, Map<String, Integer> nets, List<Integer> devices) {
  public BlockUse {
    nets = Map.copyOf(nets);
    devices = List.copyOf(devices);
  }

  /** All the transistors of a circuit, as stages and then as pass gates. */
  public static List<BlockUse> of(Circuit circuit) {
    return of(circuit, Map.of());
  }

  /**
   * The same, given for some stages, by the net of their output, the order of their gates' nets.
   */
  public static List<BlockUse> of(Circuit circuit, Map<Integer, List<Integer>> orders) {
    return of(circuit, StaticStages.of(circuit), orders);
  }

  /** The same for a caller who has found the stages. */
  public static List<BlockUse> of(
      Circuit circuit, StaticStages.Result found, Map<Integer, List<Integer>> orders) {
    return Stream.concat(
            found.stages().stream()
                .map(stage -> stage(stage, orders.getOrDefault(stage.output(), List.of()))),
            found.switches().stream().flatMap(devices -> passGates(circuit, devices)))
        .toList();
  }

  /** The different blocks of some uses: those that need a leaf cell. */
  public static List<Block> kinds(List<BlockUse> uses) {
    return uses.stream().map(BlockUse::block).distinct().toList();
  }

  /** Some uses in the order of the circuit's transistors, which keeps those of a gate together. */
  public static List<BlockUse> asWritten(List<BlockUse> uses) {
    return uses.stream()
        .sorted(Comparator.comparing(use -> Collections.min(use.devices())))
        .toList();
  }

  /** One of its transistors, whose name tells what the block belongs to. */
  public Transistor device(Circuit circuit) {
    return circuit.transistors().get(devices.get(0));
  }

  public int net(String signal) {
    return requireNonNull(nets.get(signal), signal);
  }

  public int output() {
    return net(block.output());
  }

  private static BlockUse stage(StaticStages.Found found, List<Integer> order) {
    // A gate that the stage itself drives is called like the output, so that the cell knows.
    Map<Integer, String> signals = new HashMap<>(Map.of(found.output(), StaticStages.OUTPUT));
    Stage stage =
        found
            .stage()
            .renamed(
                StaticStages.OUTPUT,
                signal -> signals.computeIfAbsent(found.net(signal), net -> signal));
    return new BlockUse(
        order.isEmpty()
            ? stage
            : new OrderedStage(
                stage, order.stream().map(net -> requireNonNull(signals.get(net))).toList()),
        inverse(signals),
        found.devices().toList());
  }

  /** A block for each finger of a pass or transmission gate. */
  private static Stream<BlockUse> passGates(Circuit circuit, List<Integer> positions) {
    List<Transistor> devices = positions.stream().map(circuit.transistors()::get).toList();
    Map<Integer, String> signals = new HashMap<>(Map.of(devices.get(0).source(), "a"));
    signals.put(devices.get(0).drain(), StaticStages.OUTPUT);
    String input = requireNonNull(signals.get(devices.get(0).source()));
    return IntStream.range(0, devices.stream().mapToInt(Transistor::fingers).max().orElseThrow())
        .mapToObj(
            finger -> {
              Map<Polarity, Switches.Single> switches = new EnumMap<>(Polarity.class);
              for (Transistor device : devices) {
                String control =
                    signals.computeIfAbsent(
                        device.gate(), net -> device.polarity().name().toLowerCase(Locale.ROOT));
                if (finger < device.fingers()) {
                  switches.put(device.polarity(), new Switches.Single(control, device.fingerNm()));
                }
              }
              return new BlockUse(
                  new PassGate(input, StaticStages.OUTPUT, switches), inverse(signals), positions);
            });
  }

  private static Map<String, Integer> inverse(Map<Integer, String> signals) {
    return signals.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getValue, Map.Entry::getKey));
  }
}
