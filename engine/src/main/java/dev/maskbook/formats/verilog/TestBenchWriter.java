package dev.maskbook.formats.verilog;

import dev.maskbook.formats.Provenance;
import dev.maskbook.processor.Processor;
import dev.maskbook.processor.Program;
import dev.maskbook.processor.Run;
import dev.maskbook.processor.transfer.Word;
import dev.maskbook.source.BusBit;
import dev.maskbook.source.Labels;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes a Verilog test bench that plays a processor's memory, and the images that it reads. */
public final class TestBenchWriter {
  private static final int SPARE_WORDS = 65_536;

  /** The memory is a list of the words that exist, since an address may have 64 bits. */
  private static final String BENCH =
      """
      // @PROVENANCE
      // Runs a program and prints the data words that it leaves. +image=FILE loads another program,
      // +cycles=N sets the limit, and +vcd=FILE writes waveforms.
      module @BENCH;
        localparam WIDTH = @WIDTH, ROOM = @ROOM;
        reg clk = 0, reset = 1;
        reg [WIDTH-1:0] data_in = 0;
        wire [WIDTH-1:0] address, data_out;
        tri0 read, write, probe, erase, code, halt;
        @CHIP chip (@PORTS);

        reg [WIDTH:0] keys [0:ROOM-1];
        reg [WIDTH-1:0] words [0:ROOM-1];
        reg [WIDTH-1:0] place, word;
        reg [8*1024-1:0] path;
        reg is_code, stopped = 0;
        reg [63:0] limit, cycles = 0;
        integer count = 0, at, file;

        task find(input kind, input [WIDTH-1:0] where);
          for (at = 0; at < count && keys[at] !== {kind, where}; at = at + 1);
        endtask

        task store(input kind, input [WIDTH-1:0] where, input [WIDTH-1:0] what);
          begin
            find(kind, where);
            if (at == ROOM) begin
              $display("The test bench has room for only %0d words.", ROOM);
              stopped = 1;
            end else begin
              keys[at] = {kind, where};
              words[at] = what;
              if (at == count) count = count + 1;
            end
          end
        endtask

        task serve;
          begin
            if (read || probe || erase) find(code, address);
            if (write) store(code, address, data_out);
            if (probe) data_in = at < count;
            if (erase && at < count) begin
              count = count - 1;
              keys[at] = keys[count];
              words[at] = words[count];
            end
            if (read && at < count) data_in = words[at];
            else if (read) begin
              $display("The machine read the %0s at address %0d, which was never written.",
                       code ? "instruction" : "data word", $signed(address));
              stopped = 1;
            end
          end
        endtask

        initial begin
          if (!$value$plusargs("cycles=%d", limit)) limit = @LIMIT;
          if ($value$plusargs("vcd=%s", path)) begin
            $dumpfile(path);
            $dumpvars(1, chip);
          end
          if ($value$plusargs("image=%s", path)) begin
            file = $fopen(path, "r");
            if (file == 0) begin
              $display("Cannot open %0s.", path);
              stopped = 1;
            end else while ($fscanf(file, "%h %h %h", is_code, place, word) == 3) store(is_code, place, word);
          end else begin
      @PROGRAM    end
          #2 clk = 1;
          #2 clk = 0;
          reset = 0;
          #1;
          while (halt !== 1 && !stopped) begin
            if (cycles == limit) begin
              $display("The machine had not halted at the limit of %0d cycles.", limit);
              stopped = 1;
            end else begin
              cycles = cycles + 1;
              serve;
              #1 clk = 1;
              #2 clk = 0;
              #1;
            end
          end
          for (at = 0; at < count; at = at + 1)
            if (!keys[at][WIDTH])
              $display("mem(%0d, %0d).", $signed(keys[at][WIDTH-1:0]), $signed(words[at]));
          $display("%% %0d cycles", cycles);
          $finish(0);
        end
      endmodule
      """;

  private TestBenchWriter() {}

  public static String write(Processor processor, Program program, Provenance provenance) {
    String chip = Labels.cell(processor.name());
    int width = processor.encoding().word().width();
    Map<String, Object> fields =
        Map.of(
            "PROVENANCE",
            provenance,
            "BENCH",
            "\\" + chip + "_test_bench ",
            "CHIP",
            "\\" + chip,
            "WIDTH",
            width,
            "ROOM",
            program.code().size() + program.data().size() + SPARE_WORDS,
            "LIMIT",
            Run.DEFAULT_LIMIT,
            "PORTS",
            processor.logic().ports().stream()
                .map(port -> port.name().bit().map(BusBit::bus).orElse(port.label()))
                .distinct()
                .map(port -> "." + port + "(" + port + ")")
                .collect(Collectors.joining(", ")),
            "PROGRAM",
            lines(processor, program, "      store(%d, " + width + "'h%x, " + width + "'h%x);\n"));
    return Pattern.compile("@([A-Z]+)")
        .matcher(BENCH)
        .replaceAll(field -> Matcher.quoteReplacement(String.valueOf(fields.get(field.group(1)))));
  }

  /** A line for each word, in hexadecimal: 1 for code or 0 for data, the address, and the word. */
  public static String image(Processor processor, Program program) {
    return lines(processor, program, "%d %x %x\n");
  }

  private static String lines(Processor processor, Program program, String format) {
    Word word = processor.encoding().word();
    StringBuilder text = new StringBuilder();
    for (int kind = 1; kind >= 0; kind--) {
      for (Map.Entry<Long, Long> entry : (kind == 1 ? program.code() : program.data()).entrySet()) {
        text.append(
            String.format(
                Locale.ROOT,
                format,
                kind,
                word.unsigned(entry.getKey()),
                word.unsigned(entry.getValue())));
      }
    }
    return text.toString();
  }
}
