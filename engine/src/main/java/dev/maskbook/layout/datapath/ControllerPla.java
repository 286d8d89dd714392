package dev.maskbook.layout.datapath;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.InstancePath;
import dev.maskbook.gates.buffering.DelayGates;
import dev.maskbook.layout.pla.Pla;
import dev.maskbook.layout.pla.PlaLayout;
import dev.maskbook.library.Library;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.twolevel.Minimiser;
import dev.maskbook.logic.twolevel.Personality;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Labels;
import dev.maskbook.source.Name;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A chip whose controller's gates have given way to a PLA. The PLA's transistors come last. */
public final class ControllerPla {
  static final InstancePath PATH = InstancePath.of(Datapath.CONTROLLER);

  private final Pla pla;
  private final Circuit chip;
  private final int firstDevice;

  /** The chip's net for each label of the PLA. */
  private final Map<String, Integer> ports = new HashMap<>();

  private ControllerPla(Pla pla, Circuit mapped) {
    Gates.Instance use =
        mapped.instances().stream()
            .filter(any -> any.path().equals(PATH))
            .findFirst()
            .orElseThrow();
    this.pla = pla;

    List<Transistor> kept =
        mapped.transistors().stream()
            .filter(
                device ->
                    device.path().isRegister()
                        || DelayGates.isDelay(device.path())
                        || !device.path().startsWith(PATH))
            .toList();
    firstDevice = kept.size();
    BitSet used = new BitSet();
    used.set(0, mapped.ports().size());
    List<Gates.Instance> instances = new ArrayList<>(mapped.instances());
    instances.removeIf(instance -> instance.path().parent().startsWith(PATH));
    instances.forEach(instance -> instance.nets().forEach(used::set));
    kept.forEach(device -> device.nets().forEach(used::set));
    List<Name> nets = new ArrayList<>();
    int[] outer = new int[mapped.nets().size()];
    for (int net : used.stream().toArray()) {
      outer[net] = nets.size();
      nets.add(mapped.nets().get(net));
    }
    Circuit own = pla.circuit();
    int[] inner = new int[own.nets().size()];
    for (int net = 0; net < inner.length; net++) {
      if (net < own.ports().size()) {
        String label = own.ports().get(net).label();
        inner[net] = net < use.nets().size() ? outer[use.nets().get(net)] : mapped.port(label);
        ports.put(label, inner[net]);
      } else {
        inner[net] = nets.size();
        nets.add(own.nets().get(net).within(Datapath.CONTROLLER + "/pla"));
      }
    }
    List<Transistor> devices = new ArrayList<>();
    kept.forEach(device -> devices.add(device.renumbered(net -> outer[net])));
    own.transistors()
        .forEach(device -> devices.add(device.within(PATH).renumbered(net -> inner[net])));
    instances.replaceAll(instance -> instance.moved(instance.path(), net -> outer[net]));
    chip = new Circuit(mapped.name(), mapped.ports(), nets, devices, instances, mapped.storage());
  }

  /**
   * Minimises the logic's controller, if it has one without registers inside, and puts it into the
   * mapped circuit.
   */
  public static Optional<ControllerPla> of(
      Logic logic, Circuit mapped, Library library, Technology technology, Monitor monitor) {
    for (Logic.Instance use : logic.instances()) {
      if (use.name().equals(Datapath.CONTROLLER) && !use.module().isSequential()) {
        Personality personality =
            Personality.of(use.module(), monitor).minimised(Minimiser.Options.DEFAULT, monitor);
        return Optional.of(
            new ControllerPla(Pla.of(personality, library, technology, monitor), mapped));
      }
    }
    return Optional.empty();
  }

  public Circuit chip() {
    return chip;
  }

  /** The chip at other widths, with the planes' transistors in one finger, as they are drawn. */
  public Circuit drawable(Circuit sized) {
    List<Transistor> devices = new ArrayList<>(sized.transistors());
    List<Transistor> drawn = pla.drawable(alone(sized)).transistors();
    for (int i = 0; i < drawn.size(); i++) {
      devices.set(firstDevice + i, sizedLike(devices.get(firstDevice + i), drawn.get(i)));
    }
    return sized.with(devices);
  }

  BitSet devices() {
    BitSet devices = new BitSet();
    devices.set(firstDevice, chip.transistors().size());
    return devices;
  }

  Macro draw(Circuit sized, Labels names, Technology technology, Monitor monitor) {
    return Macro.of(PlaLayout.of(pla, alone(sized), technology, monitor), ports, names);
  }

  /** The PLA's own circuit with the widths that it has in the chip. */
  private Circuit alone(Circuit sized) {
    List<Transistor> own = pla.circuit().transistors();
    return pla.circuit()
        .with(
            IntStream.range(0, own.size())
                .mapToObj(i -> sizedLike(own.get(i), sized.transistors().get(firstDevice + i)))
                .toList());
  }

  private static Transistor sizedLike(Transistor device, Transistor model) {
    return device.folded(model.widthNm(), model.fingers());
  }
}
