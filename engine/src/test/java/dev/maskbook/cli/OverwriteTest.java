package dev.maskbook.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.testing.Judges;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In a command, a word that begins with @ is a file of the test's folder. */
class OverwriteTest {
  @TempDir Path folder;

  private void write(String file, String text) {
    Judges.write(folder.resolve(file), text);
  }

  private String run(String line, int status) {
    StringWriter said = new StringWriter();
    List<String> words =
        Stream.of(line.split(" ")).map(word -> word.replace("@", folder + "/")).toList();
    assertThat(Main.run(words, new PrintWriter(said), new PrintWriter(said)))
        .as("%s: %s", line, said)
        .isEqualTo(status);
    return said.toString();
  }

  private Map<Path, Integer> contents() throws IOException {
    Map<Path, Integer> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        contents.put(file, Arrays.hashCode(Files.readAllBytes(file)));
      }
    }
    return contents;
  }

  private void assertRefused(String line, String reason) throws IOException {
    Map<Path, Integer> before = contents();
    assertThat(run(line, 2)).contains(reason);
    assertThat(contents()).isEqualTo(before);
  }

  @Test
  void whatVerilogIncludesOrLoadsIsNeverReplaced() throws IOException {
    Judges.require("yosys", "yosys");
    write(
        "top.sv",
        "`include \"outer one.vh\"\nmodule top(input a, output y); inc u(a,y); endmodule");
    write("outer one.vh", "`include \"top.v\"\n");
    write("top.v", "module inc(input a, output y); assign y = ~a; endmodule\n");
    assertRefused("compile @top.sv -o @", "top.v would replace a file that was read");
    assertRefused("compile @top.sv -o @ --force", "was read");
    assertRefused("synth @top.sv -o @top.v --force", "was read");
    write(
        "rom.sv",
        "module rom(input a, output y); reg m[0:1]; initial $readmemb(\"rom.sip\", m);"
            + " assign y = m[a]; endmodule");
    write("rom.sip", "1 0\n");
    assertRefused("compile @rom.sv -o @ --force", "rom.sip would replace a file that was read");
  }

  @Test
  void neitherAreLibrariesOrAnyFileThatTheCommandNames() throws IOException {
    write("cell.topo", "use('cell.sip').\nflip(a, y).\n");
    write("cell.sip", "flip(A, Y) :- Y = compl(A).\n");
    assertRefused("compile @cell.topo -o @ --force", "was read");
    write("y.eqn", "y = a*b");
    write("rules.txt", "# none yet\n");
    Files.createSymbolicLink(folder.resolve("link.blif"), folder.resolve("rules.txt"));
    assertRefused("synth @y.eqn --rules=@rules.txt -o @link.blif --force", "was read");
    write("y.pla", ".i 1\n.o 1\n1 1\n");
    assertRefused("minimize @y.pla -o @y.pla --force", "was read");
  }

  @ParameterizedTest
  @CsvSource({
    "compile @y.eqn -o @, y.v",
    "compile @y.eqn -o @, y.svg",
    "compile @y.eqn -o @, y.lyp",
    "compile @y.eqn -o @, y.gds",
    "compile @y.eqn -o @ --macro, y.lib",
    "synth @y.eqn -o @n.v, n.v",
    "synth @y.eqn -o @n.blif.gz, n.blif.gz",
    "minimize @y.eqn -o @n.pla, n.pla",
    "mux @t.csv --deadline 100 --diagram @n.svg, n.svg"
  })
  void ourOwnFileIsReplacedAndAnyOtherOnlyByForce(String line, String file) throws IOException {
    write("y.eqn", "y = a*b");
    write("t.csv", "y\na\nb\n");
    write(file, "// Written by hand, for Maskbook 0.1.0 and its lab.\n");
    assertRefused(line, file + " would replace a file that Maskbook did not write");
    run(line + " --force", 0);
    Map<Path, Integer> first = contents();
    write("y.eqn", "y = a + b*c");
    write("t.csv", "y\na\nb\nc\n");
    run(line, 0);
    if (!file.endsWith(".lyp")) {
      assertThat(contents())
          .doesNotContainEntry(folder.resolve(file), first.get(folder.resolve(file)));
    }
    if (!file.endsWith(".gz")) {
      Files.writeString(folder.resolve(file), "my note\n", StandardOpenOption.APPEND);
      assertRefused(line, "was changed after Maskbook wrote it");
    }
  }

  @Test
  void filesWithoutAChecksumAreKnownByTheirFirstLines() throws IOException {
    write("y.eqn", "y = a*b");
    run("compile @y.eqn -o @out --macro", 0);
    Map<Path, Integer> whole = contents();
    for (Path file : whole.keySet()) {
      String text = Files.readString(file, StandardCharsets.ISO_8859_1);
      Files.writeString(
          file, text.replaceAll("<!--.*-->\n|, checksum \\w{8}", ""), StandardCharsets.ISO_8859_1);
    }
    run("compile @y.eqn -o @out --macro", 0);
    assertThat(contents()).isEqualTo(whole).hasSize(12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"compile @t.xlsx -o @", "minimize @t.xlsx", "mux @t.csv", "mux @t.xlsx"})
  void aWorkbookIsToBeSavedAsCsv(String line) throws IOException {
    for (String name : List.of("t.xlsx", "t.csv")) {
      try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve(name)))) {
        zip.putNextEntry(new ZipEntry("[Content_Types].xml"));
      }
    }
    assertRefused(line, "is a workbook. Save its sheet as CSV");
  }
}
