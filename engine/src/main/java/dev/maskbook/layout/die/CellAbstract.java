package dev.maskbook.layout.die;

import dev.maskbook.geometry.Box;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Spelling;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What placement and routing know of a library cell. Its lower left corner is the origin. */
public record CellAbstract(
    String name,
    Kind kind,
    int widthNm,
    int heightNm,
    List<Pin> pins,
    List<LayerBox> obstructions) {
  /** What a cell is for. Only {@code OTHER} cells, such as pads, do not go in rows. */
  public enum Kind {
    CORE,
    TAP,
    DIODE,
    /** A stub of a rail, which {@link MacroLibrary#withTie} made up. */
    TIE,
    OTHER
  }

  /** What a pin carries. */
  public enum Use {
    INPUT,
    OUTPUT,
    POWER,
    GROUND
  }

  /**
   * A pin, with its shapes on the metals.
   *
   * @param gateNm2 the area of the gates behind it, for antenna rules
   * @param diffusionNm2 the same for diffusion
   */
  public record Pin(
      String name, Use use, List<LayerBox> shapes, double gateNm2, double diffusionNm2) {
    public Pin {
      shapes = List.copyOf(shapes);
    }

    public boolean isSupply() {
      return use == Use.POWER || use == Use.GROUND;
    }

    public Box bounds() {
      return shapes.stream().map(LayerBox::box).reduce(Box::hull).orElse(new Box(0, 0, 0, 0));
    }
  }

  public CellAbstract {
    pins = List.copyOf(pins);
    obstructions = List.copyOf(obstructions);
  }

  public List<Pin> signalPins() {
    return pins.stream().filter(pin -> !pin.isSupply()).toList();
  }

  /** For a tie, the supply that its stub is part of. */
  public Optional<Pin> tiedTo() {
    return pins.stream()
        .filter(
            pin ->
                kind == Kind.TIE
                    && pin.isSupply()
                    && pin.bounds().touches(signalPins().get(0).bounds()))
        .findFirst();
  }

  /** The signal pin of a name. */
  public Pin pin(String pinName) {
    for (Pin pin : pins) {
      if (pin.name.equals(pinName) && !pin.isSupply()) {
        return pin;
      }
    }
    throw new InputException(
        "The abstract of "
            + name
            + " has no signal pin '"
            + pinName
            + "'."
            + Spelling.hint(pinName, signalPins().stream().map(Pin::name).toList()));
  }

  /** The pins' shapes and the obstructions. */
  public List<LayerBox> shapes() {
    return Stream.concat(pins.stream().flatMap(pin -> pin.shapes.stream()), obstructions.stream())
        .toList();
  }

  @Override
  public String toString() {
    return name;
  }
}
