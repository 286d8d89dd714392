package dev.maskbook.flow;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.blif.BlifWriter;
import dev.maskbook.source.Port;
import dev.maskbook.source.Source;
import dev.maskbook.technology.Polarity;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Timing and extraction against ngspice and Magic, on circuits of other kinds than the chains that
 * the figures were fitted to.
 */
class AgainstSpiceTest {
  private static final Map<String, String> EQUATIONS =
      new TreeMap<>(
          Map.of(
              "adder",
              Samples.FULL_ADDER,
              "mux",
              "y = s*a + !s*b",
              "parity",
              "y = a ^ b ^ c ^ d",
              "decoder",
              "y0 = e*!a*!b; y1 = e*a*!b; y2 = e*!a*b; y3 = e*a*b",
              "add2",
              "output s0 s1 s2; s0 = a0^b0; c = a0*b0; s1 = a1^b1^c; s2 = a1*b1 + c*(a1+b1)",
              "compare",
              "less = !a1*b1 + !(a1^b1)*!a0*b0; same = !(a1^b1)*!(a0^b0)",
              "mul2",
              "p0 = a0*b0; p1 = a0*b1 ^ a1*b0; p2 = a1*b1*!(a0*b0); p3 = a0*a1*b0*b1",
              "segment",
              "y = a + c + !(b^d); z = !b + !(c^d)"));

  private static final Map<String, String> TOPOLOG =
      new TreeMap<>(
          Map.of(
              "mirror",
              Samples.MIRROR_ADDER,
              "chain",
              "b = compl(a). c = compl(b). d = compl(c). y = compl(d).",
              "nandxor",
              "n = compl(and(a, b)). p = compl(and(a, n)). q = compl(and(b, n)). y = compl(and(p,"
                  + " q)).",
              "selector",
              "t = compl(s). p = compl(a). q = compl(b). m = transmit(p, s, t). m = transmit(q, t,"
                  + " s). y = compl(m)."));

  @TempDir Path folder;

  static Stream<Design> designs(Settings settings) {
    return Stream.concat(
        EQUATIONS.entrySet().stream()
            .map(spec -> Design.parse(Source.of(spec.getKey(), spec.getValue()), "eqn", settings)),
        TOPOLOG.entrySet().stream()
            .map(
                spec -> Design.parse(Source.of(spec.getKey(), spec.getValue()), "topo", settings)));
  }

  private double slowestInSpice(Design design, String tag) {
    return SlowestResponse.of(design, folder, tag);
  }

  @Test
  void delaysAndGainsHoldInNgspice() {
    Judges.require("ngspice", "ngspice");
    record Row(String name, double model, double spice, double sizedModel, double sizedSpice) {}
    List<Row> rows =
        designs(Settings.DEFAULT.withConditions(Conditions.DEFAULT.withLoad(400)))
            .toList()
            .parallelStream()
            .map(
                design -> {
                  Design sized = design.with(design.settings().withGoal(Goal.reduce(40)));
                  return new Row(
                      design.name(),
                      design.timing().delayNs(),
                      slowestInSpice(design, ""),
                      sized.timing().delayNs(),
                      slowestInSpice(sized, "-sized"));
                })
            .toList();
    List<Double> light =
        designs(Settings.DEFAULT).toList().parallelStream()
            .map(design -> design.timing().delayNs() / slowestInSpice(design, "-light"))
            .toList();
    DoubleSummaryStatistics errors =
        Stream.concat(
                light.stream(),
                rows.stream()
                    .flatMap(
                        row ->
                            Stream.of(
                                row.model() / row.spice(), row.sizedModel() / row.sizedSpice())))
            .mapToDouble(ratio -> Math.abs(ratio - 1))
            .summaryStatistics();
    rows.forEach(
        row ->
            System.out.printf(
                Locale.ROOT,
                "%-9s model/ngspice %.2f, sized %.2f; gain %.0f%%, in ngspice %.0f%%%n",
                row.name(),
                row.model() / row.spice(),
                row.sizedModel() / row.sizedSpice(),
                100 * (1 - row.sizedModel() / row.model()),
                100 * (1 - row.sizedSpice() / row.spice())));
    System.out.println(
        "Default load: "
            + light.stream().map(ratio -> Math.round(100 * ratio) / 100.0).toList()
            + "; all errors: "
            + errors);
    assertThat(errors.getAverage()).isLessThanOrEqualTo(0.10);
    assertThat(errors.getMax()).isLessThanOrEqualTo(0.25);
    assertThat(rows)
        .filteredOn(row -> row.sizedModel() <= 0.6 * row.model())
        .hasSizeGreaterThanOrEqualTo(5)
        .allMatch(row -> row.sizedSpice() <= 0.7 * row.spice());
  }

  /** The foundry's models are slow, so it takes -Dmaskbook.corners=true to try every circuit. */
  @ParameterizedTest
  @ValueSource(strings = {"tt", "ss", "ff"})
  void delaysHoldAtEveryCornerOfSky130(String corner) {
    Judges.require("ngspice", "ngspice");
    Judges.sky130A();
    Settings usual = Settings.DEFAULT.withTech("sky130").withCorner(corner);
    Stream<Design> light = designs(usual.withConditions(Conditions.DEFAULT.withLoad(5)));
    Stream<Design> sized =
        designs(usual.withGoal(Goal.reduce(30)))
            .filter(design -> TOPOLOG.containsKey(design.name()));
    Map<String, Double> ratios = new TreeMap<>();
    for (Design design : Stream.concat(light, sized).toList()) {
      if (Boolean.getBoolean("maskbook.corners") || design.name().equals("chain")) {
        ratios.put(
            design.name() + (design.settings().goal().isPresent() ? " sized" : ""),
            Math.rint(1000 * design.timing().delayNs() / slowestInSpice(design, corner)) / 1000);
      }
    }
    DoubleSummaryStatistics errors =
        ratios.values().stream().mapToDouble(ratio -> Math.abs(ratio - 1)).summaryStatistics();
    System.out.println(corner + ": model/ngspice " + ratios + "; errors: " + errors);
    assertThat(errors.getAverage()).isLessThanOrEqualTo(0.10);
    assertThat(errors.getMax()).isLessThanOrEqualTo(0.25);
  }

  @Test
  void theDeckRunsAsItIsAndExercisesTheCarryChain() {
    Judges.require("ngspice", "ngspice");
    Design adder =
        Design.equations(
            "ripple",
            IntStream.range(0, 12)
                .mapToObj(
                    i ->
                        "s[#] = a[#]^b[#]^c#\nc@ = a[#]*b[#] + c#*(a[#]+b[#])\n"
                            .replace("#", "" + i)
                            .replace("@", "" + (i + 1)))
                .collect(Collectors.joining()));
    Matcher delay =
        Pattern.compile("(?m)^delay\\s*=\\s*(\\S+)")
            .matcher(
                Judges.run(folder, "ngspice", "-b", adder.export(folder, List.of("cir")).get(0))
                    .output());
    assertThat(delay.find()).isTrue();
    assertThat(adder.timing().delayNs() / 1e9 / Double.parseDouble(delay.group(1)))
        .isBetween(0.8, 1.25);
  }

  @Test
  void theDeckMeasuresAnOutputThatStartsFloating() {
    Judges.require("ngspice", "ngspice");
    Path deck =
        Samples.topolog("y = transmit(a, s).", Settings.DEFAULT)
            .export(folder, List.of("cir"))
            .get(0);
    assertThat(Judges.run(folder, "ngspice", "-b", deck).output())
        .containsPattern("(?m)^delay\\s*=\\s*\\d");
  }

  @Test
  void sizedAndFoldedMasksPassTheJudgesWithTheirWidths() {
    designs(
            Settings.DEFAULT
                .withConditions(Conditions.DEFAULT.withLoad(3000))
                .withGoal(Goal.reduce(75)))
        .toList()
        .parallelStream()
        .forEach(
            design -> {
              assertThat(design.sizing().orElseThrow().met())
                  .as(design.name())
                  .isEqualTo(
                      design.timing().delayNs()
                          <= 0.25 * design.sizing().orElseThrow().initialDelayNs());
              assertThat(design.circuit().transistors())
                  .as(design.name())
                  .anyMatch(device -> device.widthNm() > 3600);
              Judges.assertClean(
                  design,
                  folder,
                  "cif",
                  design.has(Level.LOGIC)
                      ? BlifWriter.write(design.logic(), Samples.PROVENANCE)
                      : null);
            });
  }

  @Test
  void capacitancesAgreeWithMagic() {
    Judges.requireMagic();
    // Magic's deck for this process has no figures for sidewalls.
    String process =
        Samples.file("technology/scn3me.yaml").replaceAll("  sidewall:\n(    .*\n)+", "");
    designs(
            Settings.DEFAULT.withTech(
                Judges.write(folder.resolve("bare.yaml"), process).toString()))
        .filter(design -> List.of("add2", "decoder", "selector").contains(design.name()))
        .forEach(
            design -> {
              design.export(folder, List.of("gds"));
              Judges.write(
                  folder.resolve("job.tcl"),
                  "cif istyle lambda=0.30()\ngds read "
                      + design.name()
                      + "\nload "
                      + design.name()
                      + "\nflatten flat\nload flat\nextract all\nquit -noprompt\n");
              Judges.run(
                  folder,
                  "magic",
                  "-dnull",
                  "-noconsole",
                  "-norcfile",
                  "-T",
                  "/usr/share/qflow/tech/osu050/SCN3ME_SUBM.30.tech",
                  "job.tcl");
              Map<String, Double> magic = new HashMap<>();
              UserFiles.text(folder.resolve("flat.ext"))
                  .text()
                  .lines()
                  .map(line -> line.replace("\"", "").split(" "))
                  .filter(words -> words[0].equals("node") || words[0].equals("cap"))
                  .forEach(
                      words ->
                          (words[0].equals("cap")
                                  ? Stream.of(words[1], words[2])
                                  : Stream.of(words[1]))
                              .forEach(
                                  node ->
                                      magic.merge(
                                          node, Double.parseDouble(words[3]) / 1000, Double::sum)));
              Circuit circuit = design.circuit();
              IntStream.range(0, circuit.ports().size() - 2)
                  .forEach(
                      net ->
                          assertThat(
                                  design.parasitics().nets().get(net).wireFf()
                                      / magic.get(circuit.ports().get(net).label()))
                              .isBetween(0.85, 1.15));
              // Inner nets have no names in the masks, so they are compared in order of size.
              magic.keySet().removeAll(Set.of(Port.VDD, Port.GND));
              List<Double> theirs =
                  magic.values().stream()
                      .filter(ff -> ff > 0)
                      .sorted(Comparator.reverseOrder())
                      .toList();
              List<Double> ours =
                  IntStream.range(0, circuit.nets().size())
                      .filter(
                          net ->
                              net != circuit.supply(Polarity.N)
                                  && net != circuit.supply(Polarity.P))
                      .mapToObj(net -> design.parasitics().nets().get(net).wireFf())
                      .filter(ff -> ff > 2)
                      .sorted(Comparator.reverseOrder())
                      .toList();
              List<Double> ratios =
                  IntStream.range(0, ours.size())
                      .mapToObj(i -> Math.round(1000 * ours.get(i) / theirs.get(i)) / 1000.0)
                      .toList();
              System.out.println(design.name() + ": our capacitance over Magic's: " + ratios);
              assertThat(ratios).allMatch(ratio -> ratio >= 0.85 && ratio <= 1.15);
            });
  }
}
