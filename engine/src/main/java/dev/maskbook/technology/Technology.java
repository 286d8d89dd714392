package dev.maskbook.technology;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Keys;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A process, as a file in {@code technology/} describes it. Lengths are whole nanometres.
 *
 * @param lambdaNm the unit of sticks and of the widths of transistors
 * @param unit that in which the lengths of masks are shown
 * @param gridNm every edge lies on a multiple of this
 * @param railNm the width of a supply rail
 * @param supply how the rails are fed and tied to the bulk
 * @param layers the masks, from the wafer up
 * @param derived each after those that it is made from
 * @param ignoredLayers the CIF names and GDSII numbers of layers that other tools write and that
 *     mean nothing to this process
 * @param devices the two plain transistors, and then those with a marker
 * @param electrical null for a process that can be drawn and checked, but not timed
 */
public record Technology(
    String name,
    int lambdaNm,
    LengthUnit unit,
    int gridNm,
    int railNm,
    Supply supply,
    List<Layer> layers,
    List<Derived> derived,
    Set<String> ignoredLayers,
    List<Rule> rules,
    List<DeviceType> devices,
    Set<Convention> conventions,
    @Nullable Electrical electrical) {

  /** The longest stretch of a row's rail without a strap, and without a tap's contact. */
  public record Supply(int strapSpacingNm, int tapSpacingNm) {
    /** No straps, and only the tap that every cell has. */
    public static final Supply UNLIMITED = new Supply(Integer.MAX_VALUE, Integer.MAX_VALUE);
  }

  public Technology {
    layers = List.copyOf(layers);
    derived = List.copyOf(derived);
    ignoredLayers = Set.copyOf(ignoredLayers);
    rules = List.copyOf(rules);
    devices = List.copyOf(devices);
    conventions = Set.copyOf(conventions);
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
        name,
        lambdaNm,
        unit,
        gridNm,
        railNm,
        supply,
        layers,
        derived,
        ignoredLayers,
        rules,
        devices,
        conventions,
        other);
  }

  /** The process at a corner, such as {@code ss}. */
  public Technology at(String corner) {
    List<String> names = requireElectrical().corners().stream().map(OperatingPoint::name).toList();
    if (!names.contains(corner)) {
      throw new InputException(
          "The technology %s has no figures for the corner '%s', only for %s."
              .formatted(name, corner, String.join(", ", names)));
    }
    return at(requireElectrical().corners().get(names.indexOf(corner)));
  }

  /** The process with one corner in place of its own. */
  public Technology at(OperatingPoint corner) {
    return with(requireElectrical().at(corner));
  }

  /** Says why the figures do not hold for the models and conditions, if they are known not to. */
  public Optional<String> whyStale() {
    FitConditions wanted = FitConditions.of(this);
    return Optional.ofNullable(requireElectrical().corner().fittedFor())
        .filter(fitted -> !fitted.cover(wanted))
        .map(fitted -> "The figures of " + name + " were fitted " + fitted.against(wanted) + ".");
  }

  /** The plain transistor of a polarity. */
  public DeviceType device(Polarity polarity) {
    return devices.get(polarity == Polarity.N ? 0 : 1);
  }

  /** The device that SPICE calls by a name, in any letter case. */
  public Optional<DeviceType> device(String model) {
    return devices.stream()
        .filter(type -> type.models().stream().anyMatch(model::equalsIgnoreCase))
        .findFirst();
  }

  public boolean follows(Convention convention) {
    return conventions.contains(convention);
  }

  /** The layer that holds the outline of a whole layout, if there is one. */
  public Optional<Layer> boundary() {
    return layers.stream().filter(Role.BOUNDARY::selects).findFirst();
  }

  /** The layer that marks the pins on a conductor, if there is one. */
  public Optional<Layer> pinLayer(Layer conductor) {
    return layers.stream()
        .filter(layer -> layer.is(Role.PIN) && layer.below().equals(conductor))
        .findFirst();
  }

  /** The mask in a role that every process draws. */
  public Layer layer(Role role) {
    return (Layer) material(role);
  }

  /** The material in a role that every process has. */
  public Material material(Role role) {
    return first(material -> material.is(role));
  }

  /** The material that the technology's file calls by a key. */
  public Material material(String key) {
    return first(material -> material.key().equals(key));
  }

  private Material first(Predicate<Material> wanted) {
    for (Layer layer : layers) {
      if (wanted.test(layer)) {
        return layer;
      }
    }
    for (Derived layer : derived) {
      if (wanted.test(layer)) {
        return layer;
      }
    }
    throw new IllegalArgumentException(name + " has no such layer.");
  }

  /** The metals, lowest first. A local interconnect counts as one. */
  public List<Layer> metals() {
    return layers.stream().filter(Layer::isMetal).toList();
  }

  /** The layers that carry signals: active, poly, and then the metals. */
  public List<Layer> conductors() {
    return Stream.concat(Stream.of(layer(Role.ACTIVE), layer(Role.POLY)), metals().stream())
        .toList();
  }

  public List<Layer> cuts() {
    return layers.stream().filter(Layer::isCut).toList();
  }

  /** The metal with so many under it. */
  public Layer metal(int level) {
    return (Layer)
        first(found -> found instanceof Layer layer && layer.isMetal() && layer.level() == level);
  }

  /** The cut that leads up from a conductor. */
  public Layer cutAbove(Layer conductor) {
    return (Layer)
        first(found -> found instanceof Layer cut && cut.isCut() && cut.below().equals(conductor));
  }

  /** The metal that contacts lead to, on which cells are wired and have their pins. */
  public Layer cellMetal() {
    return metal(0);
  }

  /** The metal next above the cells', on which wires cross them. */
  public Layer crossMetal() {
    return metal(1);
  }

  /** The via from the cell metal to the cross metal. */
  public Layer pinVia() {
    return cutAbove(cellMetal());
  }

  /** The rules of one kind. */
  public <R extends Rule> Stream<R> rules(Class<R> kind) {
    return rules.stream().filter(kind::isInstance).map(kind::cast);
  }

  /** The least width of a material; 0 if no rule says, here and in the methods below. */
  public int width(Selector material) {
    return strictest(
        Rule.Width.class, rule -> material.selects(rule.material()), Rule.Width::minNm);
  }

  public int spacing(Selector a, Selector b) {
    return strictest(
        Rule.Spacing.class,
        rule ->
            (a.selects(rule.from()) && b.selects(rule.to()))
                || (b.selects(rule.from()) && a.selects(rule.to())),
        Rule.Spacing::minNm);
  }

  /** The distance between the pieces of one material. */
  public int spacing(Selector material) {
    return spacing(material, material);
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

  public int enclosure(Selector outer, Selector inner) {
    return strictest(
        Rule.Enclosure.class,
        rule -> outer.selects(rule.outer()) && inner.selects(rule.inner()),
        Rule.Enclosure::minNm);
  }

  /** How far one material must reach past another at two opposite ends. */
  public int endEnclosure(Selector outer, Selector inner) {
    return strictest(
        Rule.EndEnclosure.class,
        rule -> outer.selects(rule.outer()) && inner.selects(rule.inner()),
        Rule.EndEnclosure::minNm);
  }

  /** The mask of taps, which in many processes is the active mask. */
  public Layer tapLayer() {
    return material(Role.TAP) instanceof Layer own ? own : layer(Role.ACTIVE);
  }

  /** How far a tap reaches past its cut: the most that any rule asks at the ends of a contact. */
  public int tapEnclosureNm() {
    return strictest(
        Rule.EndEnclosure.class, rule -> !rule.inner().is(Role.VIA), Rule.EndEnclosure::minNm);
  }

  /** The marker that must surround every contact on poly, if there is one. */
  public Optional<Layer> overPolyContacts() {
    return layers.stream()
        .filter(layer -> layer.is(Role.MARKER) && enclosure(layer, Role.POLY_CONTACT) > 0)
        .findFirst();
  }

  public int overhang(Selector layer) {
    return strictest(
        Rule.Overhang.class, rule -> layer.selects(rule.layer()), Rule.Overhang::minNm);
  }

  /** How far a cut must be from any edge of a layer under it; 0 where it may lie across one. */
  public int flatMargin(Selector cut, Selector ground) {
    return strictest(
        Rule.Flat.class,
        rule -> cut.selects(rule.cut()) && ground.selects(rule.ground()),
        Rule.Flat::minNm);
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

  public int cutSize(Selector cut) {
    return strictest(Rule.CutSize.class, rule -> cut.selects(rule.cut()), Rule.CutSize::sideNm);
  }

  /** The side of a square of a conductor that is enough for a cut, even where it stands alone. */
  public int padSize(Selector cut, Selector conductor) {
    int ends = endEnclosure(conductor, cut);
    return Math.max(
        leastSquareNm(conductor), cutSize(cut) + 2 * Math.max(ends, enclosure(conductor, cut)));
  }

  /** The side of the smallest square of a material that may stand alone. */
  public int leastSquareNm(Selector material) {
    return Math.max(
        width(material),
        strictest(
            Rule.Area.class,
            rule -> material.selects(rule.material()),
            rule -> roundUp((int) Math.ceil(Math.sqrt((double) rule.minNm2())))));
  }

  /** From one cut of a layer to the next. */
  public int cutPitch(Layer cut) {
    return cutSize(cut) + spacing(cut);
  }

  /** The width of the narrowest transistor. */
  public int minChannelWidthNm() {
    return Math.max(
        width(Role.ACTIVE),
        strictest(Rule.ChannelWidth.class, rule -> true, Rule.ChannelWidth::minNm));
  }

  /** The widths of generated transistors. */
  public ChannelWidths widths(Polarity polarity) {
    return new ChannelWidths(device(polarity), minChannelWidthNm(), gridNm);
  }

  /** Why a transistor cannot have a width, if the process lists its widths and not this one. */
  public Optional<String> unlistedWidth(Polarity polarity, double nm) {
    ChannelWidths widths = widths(polarity);
    int nearest = widths.nearestNm(nm);
    return !widths.areListed() || Math.abs(nearest - nm) < 0.5
        ? Optional.empty()
        : Optional.of(
            "%s lists no %s-transistor that is %s wide. The nearest width is %s, which is %s λ."
                .formatted(
                    name,
                    Keys.of(polarity),
                    format((int) Math.round(nm)),
                    format(nearest),
                    number(nearest)));
  }

  /** The length of the shortest transistor, which is what generated ones have. */
  public int minChannelLengthNm() {
    return width(Role.POLY);
  }

  /** The side of the diffusion around one contact. */
  public int diffusionPadNm() {
    return padSize(Role.ACTIVE_CONTACT, Role.ACTIVE);
  }

  /** The side of the cell metal under a pin's via. */
  public int pinPadNm() {
    return padSize(pinVia(), cellMetal());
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
    return LengthUnit.lambda(lambdaNm).number(nm);
  }

  /** A length for people, such as {@code 2.5 λ} or {@code 0.14 µm}. */
  public String format(int nm) {
    return unit.number(nm) + " " + unit.symbol();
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
