package dev.maskbook.testing;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.flow.Simulation;
import dev.maskbook.formats.spice.SpiceReader;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;

/** Small transistor circuits, written briefly. */
public final class Devices {
  /** Precharges {@code node} while clk is low, and then discharges it if a and (b or c). */
  public static final String DOMINO =
      "p clk node vdd 8; n a node i 8; n b i foot 8; n c i foot 8; n clk foot gnd 8; not node y";

  /** An output that is passed from a if s is high, and otherwise from b. */
  public static final String MULTIPLEXER = "not s sn; n s a y 6; p sn a y 6; n sn b y 6; p s b y 6";

  /** A six-transistor memory cell, which its bit lines overpower. */
  public static final String MEMORY =
      "p q qn vdd 3/4; n q qn gnd 12; p qn q vdd 3/4; n qn q gnd 12; n word bit q 6; n word bitn qn"
          + " 6";

  private Devices() {}

  /** Parts are {@code n|p GATE DRAIN SOURCE WIDTH[/LENGTH]}, in λ, or {@code not IN OUT}. */
  public static Circuit of(String ports, String parts) {
    String[] devices =
        parts.replaceAll("not (\\w+) (\\w+)", "p $1 $2 vdd 12; n $1 $2 gnd 6").split(";");
    StringBuilder text = new StringBuilder(".subckt test " + ports + "\n");
    for (int i = 0; i < devices.length; i++) {
      String[] word = (devices[i].strip() + "/2").split("[ /]");
      text.append(
          String.join(
              " ",
              "M" + i,
              word[2],
              word[1],
              word[3],
              "0",
              word[0] + "fet",
              "w=" + 300 * Integer.parseInt(word[4]) + "n",
              "l=" + 300 * Integer.parseInt(word[5]) + "n\n"));
    }
    return SpiceReader.read(Source.of("test", text + ".ends"), null, Samples.SCN3ME, Monitor.NONE);
  }

  public static Simulation simulate(String ports, String parts, String values) {
    return Simulation.of(
        of(ports, parts), Samples.SCN3ME, values, Simulation.Options.DEFAULT, Monitor.NONE);
  }
}
