package dev.maskbook.sticks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.cif.CifWriter;
import dev.maskbook.formats.technology.TechnologyReader;
import dev.maskbook.masks.Lvs;
import dev.maskbook.masks.MaskCheck;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.Samples;
import dev.maskbook.testing.Sheet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The system property {@code maskbook.sticks} sets how many cells and joins each technology gets.
 */
class RandomSticksTest {
  private static final int COUNT = Integer.getInteger("maskbook.sticks", 24);
  private static final int PER_RUN = 25;

  private static CompactedCell cell(int seed, Technology technology) {
    Random random = RandomSticks.seeded(seed);
    Sticks sticks =
        seed % 2 == 0
            ? RandomSticks.cell("c" + seed, random, 2, 2, technology)
            : RandomSticks.joined("c" + seed, random, technology);
    CompactedCell cell = CompactedCell.of(sticks, technology, Monitor.NONE);
    assertThat(MaskCheck.against(cell.masks(), cell.circuit(), null, Monitor.NONE).violations())
        .as("seed " + seed)
        .filteredOn(violation -> !violation.rule().equals("floating"))
        .isEmpty();
    return cell;
  }

  @ParameterizedTest
  @ValueSource(strings = {"scn3me", "scmos"})
  void magicFindsThemCleanAndConnectedAsDrawn(String deck, @TempDir Path folder) {
    Judges.requireMagic();
    Technology technology = TechnologyReader.named(deck);
    for (int first = 0; first < COUNT; first += PER_RUN) {
      List<CompactedCell> cells =
          IntStream.range(first, Math.min(COUNT, first + PER_RUN))
              .mapToObj(seed -> cell(seed, technology))
              .toList();
      JsonNode verdict = judge(sheet(cells).masks(), folder);
      // The cells of a sheet have supplies of their own, which is all that the judge may object to.
      List<String> problems = new ArrayList<>();
      verdict.path("problems").forEach(problem -> problems.add(problem.asText()));
      assertThat(problems)
          .as("from seed " + first + ": " + verdict)
          .isSubsetOf("a well tap is not wired to vdd", "a substrate tap is not wired to gnd");
      assertThat(verdict.get("drc_errors").asInt(-1))
          .as("from seed " + first + ": " + verdict)
          .isZero();

      assertThat(Lvs.of(extracted(folder), sheet(cells).circuit(), Monitor.NONE).differences())
          .as("from seed " + first)
          .isEmpty();
    }
    CompactedCell alone = cell(1, technology);
    assertThat(judge(alone.masks(), folder).get("clean").asBoolean()).isTrue();
  }

  @Test
  void sky130GetsItsOwnMasksForTapsAndContacts(@TempDir Path folder) throws IOException {
    Technology technology = TechnologyReader.named("sky130");
    sheet(IntStream.range(0, COUNT).mapToObj(seed -> cell(seed, technology)).toList())
        .assertCleanInSky130(folder);
  }

  private static Sheet sheet(List<CompactedCell> cells) {
    return new Sheet(
        cells.stream().map(cell -> new Sheet.Entry(cell.masks(), cell.circuit())).toList());
  }

  @Test
  void aThirdTechnologyNeedsOnlyItsFile(@TempDir Path folder) {
    String rules =
        Samples.file("technology/scn3me.yaml")
            .replace("name: scn3me", "name: third")
            .replace("lambda-nm: 300", "lambda-nm: 200");
    for (String change :
        List.of(
            "width: nwell, min: 20",
            "space: nwell, min: 14",
            "width: active, min: 4",
            "space: active, min: 5",
            "space: nwell, to: n-diffusion, min: 8",
            "surround: p-diffusion, with: nwell, min: 4",
            "width: poly, min: 3",
            "space: poly, min: 4",
            "overhang: poly, min: 3",
            "overhang: active, min: 5",
            "to: bare-active, min: 2",
            "space: tap, to: gate, min: 5",
            "with: select, min: 3",
            "space: nselect, min: 4",
            "width: pselect, min: 5",
            "cut: active-contact, size: 3",
            "surround: poly-contact, with: poly, min: 2",
            "space: active-pad, to: gate, min: 3",
            "space: active-pad, to: active, min: 6",
            "width: metal1, min: 4",
            "space: metal1, min: 2",
            "space: via1, min: 6",
            "space: metal2, min: 5")) {
      String changed = rules.replaceFirst(change.replaceFirst("\\d+$", "\\\\d+"), change);
      assertThat(changed).as(change).isNotEqualTo(rules);
      rules = changed;
    }
    Technology third =
        TechnologyReader.named(Judges.write(folder.resolve("third.yaml"), rules).toString());
    IntStream.range(0, COUNT).forEach(seed -> cell(seed, third));
    Masks elsewhere = cell(0, Samples.SCN3ME).masks();
    assertThat(MaskCheck.of(new Masks(third, elsewhere.top()), Monitor.NONE).isClean()).isFalse();
  }

  private static JsonNode judge(Masks masks, Path folder) {
    return Judges.masks(
        Judges.write(folder.resolve("sheet.cif"), CifWriter.write(masks, Samples.PROVENANCE)),
        "--extracted",
        "extracted.spice",
        "--deck",
        masks.technology().name());
  }

  /** The circuit that Magic found. */
  private static Circuit extracted(Path folder) {
    List<String[]> cards =
        UserFiles.text(folder.resolve("extracted.spice"))
            .text()
            .lines()
            .map(line -> line.split(" "))
            .toList();
    List<Port> ports =
        Arrays.stream(cards.get(1))
            .skip(2)
            .map(label -> Port.of(label, Port.Direction.UNKNOWN))
            .toList();
    Map<String, Integer> nets = new LinkedHashMap<>();
    ToIntFunction<String> net = name -> nets.computeIfAbsent(name, key -> nets.size());
    ToIntFunction<String> nanometres =
        size -> (int) Math.round(1000 * Double.parseDouble(size.substring(2, size.length() - 1)));
    ports.forEach(port -> nets.put(port.label(), nets.size()));
    List<Transistor> transistors =
        cards.stream()
            .filter(card -> card[0].startsWith("M"))
            .map(
                card ->
                    new Transistor(
                        card[0],
                        card[5].equals("nfet") ? Polarity.N : Polarity.P,
                        net.applyAsInt(card[2]),
                        net.applyAsInt(card[1]),
                        net.applyAsInt(card[3]),
                        nanometres.applyAsInt(card[6]),
                        nanometres.applyAsInt(card[7])))
            .toList();
    return new Circuit(
        "sheet", ports, nets.keySet().stream().map(Name::of).toList(), transistors, List.of());
  }
}
