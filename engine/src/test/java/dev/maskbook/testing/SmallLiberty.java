package dev.maskbook.testing;

import java.util.List;
import java.util.stream.Collectors;

/** A made-up library of finished cells, with one of each kind that synthesis can use. */
public final class SmallLiberty {
  private SmallLiberty() {}

  /** Its text, with all delays times a factor. */
  public static String text(double slowness) {
    String flipFlop = "ff(S, SN) { clocked_on: \"C\"; next_state: ";
    return "library(small) { time_unit: \"1ns\"; capacitive_load_unit(1, pf);\n"
        + String.join(
                "\n",
                cell("inv", 3, "A", "", "Y=!A"),
                cell("inv4", 5, "A", "", "Y=!A"),
                cell("buf", 4, "A", "", "Y=A"),
                cell("nand", 3, "A B", "", "Y=!(A&B)"),
                cell("nor", 3, "A B", "", "Y=!(A|B)"),
                cell("and", 5, "A B", "", "Y=A&B"),
                cell("xor", 7, "A B", "", "Y=A^B"),
                cell("aoi", 4, "A B C", "", "Y=!(A&B|C)"),
                cell("oai22", 5, "A B C D", "", "Y=!((A|B)&(C|D))"),
                cell("mux", 9, "A B S", "", "Y=A&!S|B&S"),
                cell("adder", 9, "A B C", "", "CO=A&B|A&C|B&C", "S=A^B^C"),
                cell("tie", 3, "", "", "HI=1", "LO=0"),
                cell("dff", 16, "C D", flipFlop + "\"D\"; }", "Q=S"),
                cell("dffr", 20, "C D R", flipFlop + "\"D\"; clear: \"!R\"; }", "Q=S"),
                cell("scan", 20, "C D E F", flipFlop + "\"D&!E|F&E\"; }", "Q=S"),
                cell("edff", 19, "C D E", flipFlop + "\"D&E|S&!E\"; }", "Q=S"),
                cell("latch", 12, "C D", "latch(S, SN) { enable: \"!C\"; data_in: \"D\"; }", "Q=S"))
            .replace("DELAY", String.valueOf(0.1 * slowness))
        + "}\n";
  }

  private static String cell(
      String name, int area, String inputs, String state, String... outputs) {
    List<String> pins = inputs.isEmpty() ? List.of() : List.of(inputs.split(" "));
    StringBuilder text =
        new StringBuilder("cell(%s) { area: %d; %s\n".formatted("x_" + name, area, state));
    pins.forEach(
        pin -> text.append("pin(%s) { direction: input; capacitance: 0.002; }\n".formatted(pin)));
    String timing =
        "timing() { related_pin: \"%s\"; intrinsic_rise: DELAY; intrinsic_fall: DELAY;"
            + " rise_resistance: 4; fall_resistance: 4; }";
    for (String output : outputs) {
      String[] sides = output.split("=", 2);
      text.append(
          "pin(%s) { direction: output; function: \"%s\"; %s }\n"
              .formatted(
                  sides[0],
                  sides[1],
                  pins.stream()
                      .limit(state.startsWith("ff") ? 1 : pins.size())
                      .map(timing::formatted)
                      .collect(Collectors.joining("\n"))));
    }
    return text + "}";
  }
}
