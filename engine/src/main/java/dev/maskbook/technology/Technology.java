package dev.maskbook.technology;

import static java.util.Objects.requireNonNull;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Internal;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A process, as a file in {@code technology/} describes it. Lengths are whole nanometres.
 *
 * @param lambdaNm the unit in which lengths are shown
 * @param gridNm every edge lies on a multiple of this
 * @param railNm the width of a supply rail
 * @param supply how the rails are fed and tied to the bulk
 * @param ignoredLayers the CIF names and GDSII numbers of layers that other tools write and that
 *     mean nothing to this process
 * @param electrical null for a process that can be drawn and checked, but not timed
 */
public record Technology(
    String name,
    int lambdaNm,
    int gridNm,
    @Internal int railNm,
    @Internal Supply supply,
    @Internal Map<Layer, Mask> masks,
    @Internal Set<String> ignoredLayers,
    @Internal List<Rule> rules,
    @Internal Map<Polarity, Device> devices,
    @Internal @Nullable Electrical electrical) {
  /** How mask files call a layer. The first CIF name is the one that we write. */
  @Internal
  public record Mask(List<String> cifNames, int gdsNumber) {
    public Mask {
      cifNames = List.copyOf(cifNames);
    }
  }

  /** The longest stretch of a row's rail without a strap, and without a tap's contact. */
  @Internal
  public record Supply(int strapSpacingNm, int tapSpacingNm) {
    /** No straps, and only the tap that every cell has. */
    public static final Supply UNLIMITED = new Supply(Integer.MAX_VALUE, Integer.MAX_VALUE);
  }

  /** A kind of transistor. */
  @Internal
  public record Device(String spiceModel) {}

  public Technology {
    masks = Collections.unmodifiableMap(new EnumMap<>(masks));
    ignoredLayers = Set.copyOf(ignoredLayers);
    rules = List.copyOf(rules);
    devices = Collections.unmodifiableMap(new EnumMap<>(devices));
  }

  @Internal
  public Electrical requireElectrical() {
    if (electrical == null) {
      throw new InputException(
          "The technology " + name + " has no 'electrical' section, which timing needs.");
    }
    return electrical;
  }

  @Internal
  public Technology with(Electrical other) {
    return new Technology(
        name, lambdaNm, gridNm, railNm, supply, masks, ignoredLayers, rules, devices, other);
  }

  @Internal
  public Mask mask(Layer layer) {
    return requireNonNull(masks.get(layer), layer.key());
  }

  @Internal
  public Device device(Polarity polarity) {
    return requireNonNull(devices.get(polarity));
  }

  /** The metals that the process has, lowest first. */
  @Internal
  public List<Layer> metals() {
    return Layer.METALS.stream().filter(masks::containsKey).toList();
  }

  /** The rules of one kind. */
  @Internal
  public <R extends Rule> Stream<R> rules(Class<R> kind) {
    return rules.stream().filter(kind::isInstance).map(kind::cast);
  }

  /** The least width of a material; 0 if no rule says, here and in the methods below. */
  @Internal
  public int width(Material material) {
    return strictest(Rule.Width.class, rule -> rule.material().equals(material), Rule.Width::minNm);
  }

  @Internal
  public int spacing(Material a, Material b) {
    return strictest(
        Rule.Spacing.class,
        rule ->
            (rule.from().equals(a) && rule.to().equals(b))
                || (rule.from().equals(b) && rule.to().equals(a)),
        Rule.Spacing::minNm);
  }

  @Internal
  public int enclosure(Material outer, Material inner) {
    return strictest(
        Rule.Enclosure.class,
        rule -> rule.outer().equals(outer) && rule.inner().equals(inner),
        Rule.Enclosure::minNm);
  }

  @Internal
  public int overhang(Layer layer) {
    return strictest(Rule.Overhang.class, rule -> rule.layer() == layer, Rule.Overhang::minNm);
  }

  /** How far a cut must be from any edge of a layer under it; 0 where it may lie across one. */
  @Internal
  public int flatMargin(Layer cut, Layer ground) {
    return strictest(
        Rule.Flat.class, rule -> rule.cut() == cut && rule.ground() == ground, Rule.Flat::minNm);
  }

  /**
   * The least width of a metal wire that carries a current without migrating, in whole λ (Kelem,
   * section 3.3.4). Without a limit in the technology, that is the metal's least width.
   */
  @Internal
  public int widthFor(Layer metal, double currentMa) {
    Double limit = migration().map(limits -> limits.maPerUm().get(metal)).orElse(null);
    if (limit == null) {
      return width(metal);
    }
    double lambdas = currentMa / limit * 1000 / lambdaNm;
    return Math.max(width(metal), roundUp((int) Math.ceil(lambdas - 1e-9) * lambdaNm));
  }

  @Internal
  public Optional<Electrical.Migration> migration() {
    return Optional.ofNullable(electrical).map(Electrical::migration);
  }

  @Internal
  public int cutSize(Layer cut) {
    return strictest(Rule.CutSize.class, rule -> rule.cut() == cut, Rule.CutSize::sideNm);
  }

  /** The side of the square of a conductor that a cut needs. */
  @Internal
  public int padSize(Layer cut, Layer conductor) {
    return Math.max(width(conductor), cutSize(cut) + 2 * enclosure(conductor, cut));
  }

  /** The least length on the grid that is not shorter. */
  @Internal
  public int roundUp(int nm) {
    return -Math.floorDiv(-nm, gridNm) * gridNm;
  }

  /** Half a length, rounded up to the grid. */
  @Internal
  public int half(int nm) {
    return roundUp((nm + 1) / 2);
  }

  public double toLambda(int nm) {
    return (double) nm / lambdaNm;
  }

  /** A length as a bare number of λ, to at most three decimals. */
  @Internal
  public String number(int nm) {
    return BigDecimal.valueOf(nm)
        .divide(BigDecimal.valueOf(lambdaNm), 3, RoundingMode.HALF_EVEN)
        .stripTrailingZeros()
        .toPlainString();
  }

  /** A length for people, such as {@code 2.5 λ}. */
  @Internal
  public String format(int nm) {
    return number(nm) + " λ";
  }

  private <R extends Rule> int strictest(
      Class<R> kind, Predicate<R> applies, ToIntFunction<R> length) {
    int strictest = 0;
    for (Rule rule : rules) {
      if (kind.isInstance(rule) && applies.test(kind.cast(rule))) {
        strictest = Math.max(strictest, length.applyAsInt(kind.cast(rule)));
      }
    }
    return strictest;
  }

  @Override
  public String toString() {
    return name;
  }
}
