package dev.maskbook.formats.spice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.technology.Polarity;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares the transistors that are read with those in ngspice's expanded listing. */
class AgainstNgspiceTest {
  private static final int DECKS = Integer.getInteger("decks", 40);
  private static final Pattern PARAMETER = Pattern.compile("(\\w+)=\\s*([-+.\\de]+)(u?)");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        ".subckt s p|M1 p p vdd vdd pch w=2u l=1u $load|.ends|X1 a s|M2 a b vdd 0 nch w=|+ 3u l=1u",
        ".global vdd|.subckt s p vdd gnd|M1 gnd p vdd vdd pch w=2u l=1u ; load|.ends|X1 a b c s",
        ".subckt s p q params: k=1|M1 p q 0 0 nch w='k * 1u' l=1u|.ends|X1 (a b) s params: k=3",
        ".subckt s p|M1 p p 0 0 nch w=4u l=1u nf=2 m=1|.ends|X1 a s m=3",
        ".param k=2u|.subckt s p j={j+1}|M1 p p 0 0 nch w={k*j} l=1u|.ends|.param j=3|X1 a s k=5u",
        ".subckt s p m=1|M1 p p 0 0 nch w={m*1u} l=1u|.ends|X1 a s m=3",
        ".param w={k*2} k=1u|.param k=2u|M1 a b 0 0 nch w=w l=1u m={2**3**1-6} // two",
        ".param f(x)='x+1'|M1 a b 0 0 nch w={f(-2**2+9)*1u} l={(7%4+7\\2+pwr(-2,1))*1u}",
        "M1 a vss 0 0 nch w=2u l=1u|M2 a vcc vdd vdd pch w=2u l=1u|M3 vcc a vss 0 nch w=2u l=1u",
        ".control|let x=1|.endc|.if(0)|M1 a a a a nch w=1u l=1u|.else|M1 a b 0 0 nch w=2u"
            + " l=1u|.endif"
      })
  void writtenDecks(String cards) {
    String deck = deck(cards.replace('|', '\n'));
    assertThat(read(deck)).isNotEmpty().isEqualTo(listed(deck));
  }

  @Test
  void randomDecksAreReadAlikeOrRefusedAsAmbiguous() {
    int compared = 0;
    for (int seed = 0; seed < DECKS; seed++) {
      String deck = deck(new RandomDeck(new Random(seed)).cards());
      try {
        assertThat(read(deck)).as(deck).isEqualTo(listed(deck));
        compared++;
      } catch (InputException refusal) {
        assertThat(refusal.getMessage()).as(deck).containsAnyOf("Rename one", "on itself");
      }
    }
    assertThat(compared).isGreaterThan(DECKS * 2 / 3);
  }

  private static String deck(String cards) {
    return "Ada's deck\n" + cards + "\n.model nch nmos level=54\n.model pch pmos level=54\n";
  }

  private static List<String> read(String deck) {
    Circuit circuit = SpiceReader.read(Source.of("deck", deck), null, Samples.SCN3ME, Monitor.NONE);
    return circuit.transistors().stream()
        .map(
            device ->
                Stream.of(device.drain(), device.gate(), device.source())
                        .map(net -> circuit.nets().get(net).text().toLowerCase(Locale.ROOT))
                        .map(node -> node.equals("gnd") ? "0" : node.replace('/', '.'))
                        .toList()
                    + (device.polarity() == Polarity.N ? " nch " : " pch ")
                    + device.widthNm()
                    + "/"
                    + device.lengthNm())
        .sorted()
        .toList();
  }

  private List<String> listed(String deck) {
    Judges.require("ngspice", "ngspice");
    Judges.write(folder.resolve("deck.cir"), deck + ".control\nlisting e\n.endc\n.end\n");
    String output = Judges.run(folder, "ngspice", "-b", "deck.cir").output();
    assertThat(output).as(deck).doesNotContainIgnoringCase("error");
    List<String> devices = new ArrayList<>();
    for (String line : output.lines().filter(text -> text.matches("\\s*\\d+ : m.*")).toList()) {
      List<String> words = List.of(line.strip().split("\\s+"));
      Map<String, Double> values = new HashMap<>();
      PARAMETER
          .matcher(line)
          .results()
          .forEach(
              found ->
                  values.put(
                      found.group(1),
                      Double.parseDouble(found.group(2)) * (found.group(3).isEmpty() ? 1 : 1e-6)));
      devices.addAll(
          Collections.nCopies(
              values.getOrDefault("m", 1.0).intValue(),
              "%s %s %d/%d"
                  .formatted(
                      words.subList(3, 6),
                      words.get(7),
                      Math.round(values.getOrDefault("w", 0.0) * 1e9),
                      Math.round(values.getOrDefault("l", 0.0) * 1e9))));
    }
    return devices.stream().sorted().toList();
  }

  /** Three levels of subcircuits whose parameters hide, override and use one another. */
  private record RandomDeck(Random random) {
    private static final List<String> NAMES = List.of("ka", "kb", "kc", "kd");

    String cards() {
      StringBuilder text = new StringBuilder(pick("", ".global vdd\n", ".GLOBAL vdd mid\n"));
      text.append(".param ka=2 kb = 3\n.param kd={kc+ka} kc='kb-2'\n.func mix(u, v) {u*2-v}\n");
      List<String> declared = List.of();
      for (int level = 0; level < 4; level++) {
        List<String> own = NAMES.stream().filter(name -> random.nextInt(3) == 0).toList();
        if (level < 3) {
          text.append(".subckt s" + level + " p q" + (own.isEmpty() ? "" : pick("", " params:")));
          own.forEach(name -> text.append(" " + name + "=" + random.nextInt(5)));
          text.append("\n.param local={" + expression(1) + "}\n");
        }
        text.append(transistor("M1", level < 3 ? "local" : "ka"));
        text.append(".if (" + expression(1) + " > 2)\n" + transistor("M2", expression(2)));
        text.append(".elseif (" + expression(1) + " == 1)\n" + transistor("M2", expression(1)));
        text.append(pick("", ".else\n" + transistor("M3", expression(1))) + ".endif\n");
        for (int i = 0; level > 0 && i < 2; i++) {
          text.append("X" + i + " " + node() + " " + node() + " s" + (level - 1));
          for (String name : declared) {
            text.append(
                pick(
                    "",
                    " " + name + "=" + random.nextInt(5),
                    "\n+ " + name + "={" + name + "+1}",
                    " " + name + "='" + pick("ka", "kb", "3") + " * 2'"));
          }
          text.append("\n");
        }
        text.append(level < 3 ? ".ends\n" : "");
        declared = own;
      }
      return text.toString();
    }

    private String transistor(String name, String width) {
      return String.join(" ", name, node(), node(), node(), "0", pick("nch", "PCH"))
          + pick(" w={%s}", " W = '%s'").formatted("(abs(" + width + ") + 1) * 1u")
          + " l=1u"
          + pick("", " m=2", " nf=2", " $ note", " ; m=5")
          + "\n";
    }

    private String node() {
      return pick("p", "Q", "mid", "vdd", "gnd", "0", "n1");
    }

    private String expression(int depth) {
      if (depth < 0 || random.nextInt(5) == 0) {
        return pick("ka", "KB", "kc", "kd", "1", "2", "0.5");
      }
      return pick(
              "%s + %s",
              "%s-%s",
              "%s * %s",
              "(%s) * (%s)",
              "max(%s, %s)",
              "mix(%s,%s)",
              "(%s < (%s))",
              "(%s && (%s))",
              "(%s >= 2 ? (%s) : 4)",
              "int(%s/2) + %s",
              "(-%s + %s)")
          .formatted(expression(depth - 1), expression(depth - 1));
    }

    private String pick(String... choices) {
      return choices[random.nextInt(choices.length)];
    }
  }
}
