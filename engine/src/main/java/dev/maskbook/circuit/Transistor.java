package dev.maskbook.circuit;

import dev.maskbook.gates.InstancePath;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A MOS transistor between numbered nets. Its body is on the supply of its polarity, and source and
 * drain are interchangeable.
 *
 * @param name unique, and prefixed by the name of the gate that it belongs to, as in {@code g3/p1}
 * @param fingers how many equal transistors in parallel share the width in the masks
 * @param path the gate or register that it belongs to; the top if it belongs to none
 * @param model empty for the technology's plain transistor of its polarity
 */
public record Transistor(
    String name,
    Polarity polarity,
    int gate,
    int drain,
    int source,
    int widthNm,
    int lengthNm,
    int fingers,
    InstancePath path,
    String model) {
  public Transistor(
      String name, Polarity polarity, int gate, int drain, int source, int widthNm, int lengthNm) {
    this(name, polarity, gate, drain, source, widthNm, lengthNm, 1, InstancePath.TOP, "");
  }

  /** A plain transistor of its polarity. */
  public Transistor(
      String name,
      Polarity polarity,
      int gate,
      int drain,
      int source,
      int widthNm,
      int lengthNm,
      int fingers,
      InstancePath path) {
    this(name, polarity, gate, drain, source, widthNm, lengthNm, fingers, path, "");
  }

  /** What transistors in parallel have in common. */
  public record Site(Polarity polarity, int gate, int low, int high, int lengthNm, String model) {}

  public Site site() {
    return new Site(
        polarity, gate, Math.min(drain, source), Math.max(drain, source), lengthNm, model);
  }

  public int fingerNm() {
    return widthNm / fingers;
  }

  /** The same transistor between other nets. */
  public Transistor on(int newGate, int newDrain, int newSource) {
    return new Transistor(
        name, polarity, newGate, newDrain, newSource, widthNm, lengthNm, fingers, path, model);
  }

  /** The same transistor with its nets under other numbers. */
  public Transistor renumbered(IntUnaryOperator number) {
    return on(number.applyAsInt(gate), number.applyAsInt(drain), number.applyAsInt(source));
  }

  /** What SPICE calls its model. */
  public String model(Technology technology) {
    return model.isEmpty() ? technology.device(polarity).spiceModel() : model;
  }

  public Transistor ofModel(String other) {
    return new Transistor(
        name, polarity, gate, drain, source, widthNm, lengthNm, fingers, path, other);
  }

  public Transistor named(String newName) {
    return new Transistor(
        newName, polarity, gate, drain, source, widthNm, lengthNm, fingers, path, model);
  }

  /** The same transistor as seen from outside the gate or the instance that holds it. */
  public Transistor within(InstancePath outer) {
    InstancePath inner = path.names().isEmpty() ? outer : path.within(outer);
    return new Transistor(
        outer + "/" + name,
        polarity,
        gate,
        drain,
        source,
        widthNm,
        lengthNm,
        fingers,
        inner,
        model);
  }

  /** The same transistor, unfolded, at another width. */
  public Transistor withWidth(int newWidthNm) {
    return folded(newWidthNm, 1);
  }

  /** The same transistor with so many fingers sharing a width. */
  public Transistor folded(int newWidthNm, int newFingers) {
    return new Transistor(
        name, polarity, gate, drain, source, newWidthNm, lengthNm, newFingers, path, model);
  }

  /** The nets on its gate, drain and source. */
  public IntStream nets() {
    return IntStream.of(gate, drain, source);
  }

  /** The end of the channel that is not the given net. */
  public int across(int net) {
    return net == drain ? source : drain;
  }
}
