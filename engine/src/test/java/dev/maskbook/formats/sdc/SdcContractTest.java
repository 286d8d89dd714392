package dev.maskbook.formats.sdc;

import dev.maskbook.formats.UserFiles;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.gates.timing.Corner;
import dev.maskbook.gates.timing.Signoff;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.testing.ReaderContract;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

class SdcContractTest extends ReaderContract {
  private static final Gates GATES =
      new Gates(
          "pair",
          List.of(
              Port.of("clk", Port.Direction.INPUT),
              Port.of("d", Port.Direction.INPUT),
              Port.of("q", Port.Direction.OUTPUT)),
          Stream.of("clk", "d", "q", "half").map(Name::of).toList(),
          List.of(
              new Gates.Gate("first", GateType.idealFlipFlop(1), List.of(1, 0), 3),
              new Gates.Gate("second", GateType.idealFlipFlop(1), List.of(1, 3), 2)),
          List.of());

  @Override
  protected String suffix() {
    return "sdc";
  }

  @Override
  protected String sample() {
    return """
    set period 10
    create_clock -name "core" -period $period \\
        -waveform {0 4} [get_ports clk]
    create_generated_clock -name half -source clk -divide_by 2 [get_pins first/q]
    if {$period > 5} { set_clock_uncertainty 0.1 [all_clocks] }
    set_input_delay [expr {$period * 0.2}] -clock core [all_inputs -no_clocks]
    set_output_delay -max 2 -clock half q ;# the pad
    set_multicycle_path 2 -from d -to [get_cells s*]
    """;
  }

  @Override
  protected String commented(String words) {
    return "# " + words + "\n" + sample();
  }

  @Override
  protected Constraints read(Path file) {
    return SdcReader.read(UserFiles.text(file), GATES, new Library("none", List.of(GateType.WIRE)))
        .constraints();
  }

  @Override
  protected void use(Path file) {
    SdcWriter.write(
        GATES,
        Signoff.of(GATES, read(file), Corner.AS_MAPPED, Monitor.NONE).constraints(),
        "again");
  }
}
