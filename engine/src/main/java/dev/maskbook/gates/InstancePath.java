package dev.maskbook.gates;

import dev.maskbook.source.Name;
import java.util.List;
import java.util.stream.Stream;

/**
 * Where an instance, a gate or a register lies in a design's hierarchy. Names are written from
 * paths, as in {@code bit0/g3} and {@code count[2]_reg}.
 *
 * @param names those of the instances around it from the outermost on, and then its own
 */
public record InstancePath(List<String> names, boolean isRegister) {
  /** The design itself. */
  public static final InstancePath TOP = new InstancePath(List.of(), false);

  public InstancePath {
    names = List.copyOf(names);
  }

  /** The path of what a spec names, which may lie {@link Name#within} dissolved instances. */
  public static InstancePath of(String name) {
    return new InstancePath(List.of(name.split("/", -1)), false);
  }

  public static InstancePath ofRegister(Name register) {
    return new InstancePath(of(register.text()).names, true);
  }

  /** This path as seen from outside the instance that holds it. */
  public InstancePath within(InstancePath outer) {
    return new InstancePath(
        Stream.concat(outer.names.stream(), names.stream()).toList(), isRegister);
  }

  /** The path of what holds this; the top's is the top. */
  public InstancePath parent() {
    return new InstancePath(names.subList(0, Math.max(0, names.size() - 1)), false);
  }

  /** Whether this is an instance's own path, or lies at any depth inside that instance. */
  public boolean startsWith(InstancePath outer) {
    return names.size() >= outer.names.size()
        && names.subList(0, outer.names.size()).equals(outer.names);
  }

  /** What the logic calls the instance or the register. */
  public String name() {
    return String.join("/", names);
  }

  @Override
  public String toString() {
    return isRegister ? name() + "_reg" : name();
  }
}
