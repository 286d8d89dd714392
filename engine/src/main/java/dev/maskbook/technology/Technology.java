package dev.maskbook.technology;

import static java.util.Objects.requireNonNull;

import dev.maskbook.source.InputException;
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
    int railNm,
    Supply supply,
    Map<Layer, Mask> masks,
    Set<String> ignoredLayers,
    List<Rule> rules,
    Map<Polarity, Device> devices,
    @Nullable Electrical electrical) {
  /** How mask files call a layer. The first CIF name is the one that we write. */
  public record Mask(List<String> cifNames, int gdsNumber) {
    public Mask {
      cifNames = List.copyOf(cifNames);
    }
  }

  /** The longest stretch of a row's rail without a strap, and without a tap's contact. */
  public record Supply(int strapSpacingNm, int tapSpacingNm) {
    /** No straps, and only the tap that every cell has. */
    public static final Supply UNLIMITED = new Supply(Integer.MAX_VALUE, Integer.MAX_VALUE);
  }

  /** A kind of transistor. */
  public record Device(String spiceModel) {}

  public Technology {
    masks = Collections.unmodifiableMap(new EnumMap<>(masks));
    ignoredLayers = Set.copyOf(ignoredLayers);
    rules = List.copyOf(rules);
    devices = Collections.unmodifiableMap(new EnumMap<>(devices));
  }

  public Electrical requireElectrical() {
    if (electrical == null) {
      throw new InputException(
          "The technology " + name + " has no 'electrical' section, which timing needs.");
    }
    return electrical;
  }

  public Technology with(Electrical other) {
    return new Technology(
        name, lambdaNm, gridNm, railNm, supply, masks, ignoredLayers, rules, devices, other);
  }

  public Mask mask(Layer layer) {
    return requireNonNull(masks.get(layer), layer.key());
  }

  public Device device(Polarity polarity) {
    return requireNonNull(devices.get(polarity));
  }

  /** The metals that the process has, lowest first. */
  public List<Layer> metals() {
    return Layer.METALS.stream().filter(masks::containsKey).toList();
  }

  /** The rules of one kind. */
  public <R extends Rule> Stream<R> rules(Class<R> kind) {
    return rules.stream().filter(kind::isInstance).map(kind::cast);
  }

  /** The least width of a material; 0 if no rule says, here and in the methods below. */
  public int width(Material material) {
    return strictest(Rule.Width.class, rule -> rule.material().equals(material), Rule.Width::minNm);
  }

  public int spacing(Material a, Material b) {
    return strictest(
        Rule.Spacing.class,
        rule ->
            (rule.from().equals(a) && rule.to().equals(b))
                || (rule.from().equals(b) && rule.to().equals(a)),
        Rule.Spacing::minNm);
  }

  /** The distance that a wire of some width keeps from the rest of its layer. */
  public int spacingBeside(Layer layer, int widthNm) {
    return Math.max(
        spacing(layer, layer),
        strictest(
            Rule.WideSpacing.class,
            rule -> rule.layer().equals(layer) && widthNm > rule.widerThanNm(),
            Rule.WideSpacing::minNm));
  }

  /** The widest wire that needs no more than its layer's plain spacing. */
  public int widestPlainNm(Layer layer) {
    return rules(Rule.WideSpacing.class)
        .filter(rule -> rule.layer().equals(layer) && rule.minNm() > spacing(layer, layer))
        .mapToInt(Rule.WideSpacing::widerThanNm)
        .min()
        .orElse(Integer.MAX_VALUE);
  }

  public int enclosure(Material outer, Material inner) {
    return strictest(
        Rule.Enclosure.class,
        rule -> rule.outer().equals(outer) && rule.inner().equals(inner),
        Rule.Enclosure::minNm);
  }

  public int overhang(Layer layer) {
    return strictest(Rule.Overhang.class, rule -> rule.layer() == layer, Rule.Overhang::minNm);
  }

  /** How far a cut must be from any edge of a layer under it; 0 where it may lie across one. */
  public int flatMargin(Layer cut, Layer ground) {
    return strictest(
        Rule.Flat.class, rule -> rule.cut() == cut && rule.ground() == ground, Rule.Flat::minNm);
  }

  /**
   * The least width of a metal wire that carries a current without migrating, in whole λ (Kelem,
   * section 3.3.4). Without a limit in the technology, that is the metal's least width.
   */
  public int widthFor(Layer metal, double currentMa) {
    Double limit = migration().map(limits -> limits.maPerUm().get(metal)).orElse(null);
    if (limit == null) {
      return width(metal);
    }
    double lambdas = currentMa / limit * 1000 / lambdaNm;
    return Math.max(width(metal), roundUp((int) Math.ceil(lambdas - 1e-9) * lambdaNm));
  }

  public Optional<Electrical.Migration> migration() {
    return Optional.ofNullable(electrical).map(Electrical::migration);
  }

  public int cutSize(Layer cut) {
    return strictest(Rule.CutSize.class, rule -> rule.cut() == cut, Rule.CutSize::sideNm);
  }

  /** The side of the square of a conductor that a cut needs. */
  public int padSize(Layer cut, Layer conductor) {
    return Math.max(width(conductor), cutSize(cut) + 2 * enclosure(conductor, cut));
  }

  /** The width of the narrowest transistor. */
  public int minChannelWidthNm() {
    return width(Layer.ACTIVE);
  }

  /** The length of the shortest transistor, which is what generated ones have. */
  public int minChannelLengthNm() {
    return width(Layer.POLY);
  }

  /** The side of the diffusion around one contact. */
  public int diffusionPadNm() {
    return padSize(Layer.ACTIVE_CONTACT, Layer.ACTIVE);
  }

  /** The least length on the grid that is not shorter. */
  public int roundUp(int nm) {
    return -Math.floorDiv(-nm, gridNm) * gridNm;
  }

  /** Half a length, rounded up to the grid. */
  public int half(int nm) {
    return roundUp((nm + 1) / 2);
  }

  public double toLambda(int nm) {
    return (double) nm / lambdaNm;
  }

  /** A length as a bare number of λ, to at most three decimals. */
  public String number(int nm) {
    return BigDecimal.valueOf(nm)
        .divide(BigDecimal.valueOf(lambdaNm), 3, RoundingMode.HALF_EVEN)
        .stripTrailingZeros()
        .toPlainString();
  }

  /** A length for people, such as {@code 2.5 λ}. */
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
