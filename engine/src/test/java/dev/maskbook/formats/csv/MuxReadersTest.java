package dev.maskbook.formats.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.flow.Multiplexers;
import dev.maskbook.mux.Catalog;
import dev.maskbook.mux.MuxPart;
import dev.maskbook.mux.Problem;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class MuxReadersTest {
  private static final String TABLE =
      "x,y\nA,C\nB,-\nC,A\narrival,B,2.5\ndeadline,y,30\ntarget,cost,100,50\n";
  private static final String PARTS =
      "part,inputs,per_package,cost,power,delay\nm2,2,4,8.5,1200,14\n";

  private static String describe(String csv) {
    Problem problem = Multiplexers.table("t", csv);
    return (problem.outputs()
            + " "
            + IntStream.range(0, problem.rows())
                .mapToObj(row -> problem.cellText(row, 0) + problem.cellText(row, 1))
                .toList()
            + " "
            + problem.arrivalNs(1)
            + " "
            + problem.deadlineNs(1)
            + " "
            + problem.merit().targets().values())
        .toLowerCase(Locale.ROOT);
  }

  static Stream<UnaryOperator<String>> savings() {
    return Stream.of(
        csv -> csv,
        csv -> "\uFEFF" + csv.replace("\n", "\r\n"),
        csv -> csv.replace(',', ';').replace('.', ','),
        csv -> "sep=;\n" + csv.replace(',', ';'),
        csv -> csv.replace(',', '\t'),
        csv -> csv.replace(",", " , "),
        csv -> csv.replaceAll("[^,\n]+", "\"$0\"").replace('.', ','),
        csv -> "\n,,\n" + csv.replace("\n", "\n,,,\n\n"),
        csv -> "Multiplexers\n" + csv,
        csv -> "Multiplexers\nLab 3\n\n# formats differ\n" + csv,
        csv -> "```csv\n" + csv + "```\n",
        csv -> "sep=|,,\n" + csv.replace(',', '|'),
        csv -> csv.replaceAll("(?m)^[^,]+", "$0,"),
        csv -> csv.replace(",-", ",'-").replace("m2", "=\"m2\""),
        csv -> csv.replace("-", "\u2014").replace("2.5", "2.5 ns").replace("1200", "1 200 mW"),
        csv -> csv.replace(',', ';').replace("8.5", "8,50 €").replace("1200", "1.200"),
        csv -> "\"Our parts, 1979\";;\n;;\n" + csv.replace(',', ';'),
        csv -> "# a \"remark\n" + csv.replace("\n", ",,\n").replaceAll("(?m)^(?=.)", ","),
        csv ->
            csv.substring(0, csv.indexOf('\n')).toUpperCase(Locale.ROOT)
                + csv.substring(csv.indexOf('\n')).stripTrailing());
  }

  @ParameterizedTest
  @MethodSource("savings")
  void spreadsheetsChangeNothing(UnaryOperator<String> save) {
    assertThat(describe(save.apply(TABLE)))
        .isEqualTo("[x, y] [ac, b-, ca] 2.5 30.0 [target[value=100.0, under=50.0, over=100.0]]");
    assertThat(Multiplexers.catalog("c", save.apply(PARTS)).parts())
        .containsExactly(new MuxPart("m2", 2, 4, 8.5, 1200, 14, ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x,y/A,B/C|Row 3, column 2: The row ends after 1 cell",
        "x,y/A/C,D|Row 2, column 2: The row ends after 1 cell",
        "x,y//A,B,C|Row 3, column 3: The row has 3 cells",
        "x/A/B,C/D|Row 3, column 2: The row has 2 cells",
        "x,y/A,B/arrival,Z,1|Row 3, column 2: The table has no input 'Z'",
        "x,y/A,B/arrival,A,-1|Row 3, column 3: The figure -1 is negative",
        "x,y/A,B/arrival,A,1/arrival,A,2|Row 4, column 2: Row 3 already gives",
        "x,y/A,B/arrival,A,1/Arrival,a,2|Row 4, column 2: Row 3 already gives",
        "x,y/A,B/arrival,A,1 ms|Row 3, column 3: Expected a number",
        "x,y/A,B/arrival (ps),A,1|Row 3, column 1: Times are read in ns",
        "x,y/A,B/arrival,A,1e300|Row 3, column 3: This passes the limit of 1,000,000,000",
        "x;y/A;B/arrival;A;1.200|may mark thousands or decimals",
        "x,y/A,B/#NAME?,C|Row 3, column 1: The spreadsheet has saved the error #NAME?",
        "x,,y/A,B,C|Row 1, column 2: The header must name an output",
        "x,y/A,B/deadline,z,1|Row 3, column 2: The table has no output 'z'",
        "x,y/A,B/target,cots,1|Did you mean 'cost'?",
        "x,y/A,B/target,cost,0|Row 3, column 3: A target must be above 0",
        "x,x/A,B|Row 1, column 2: The header names the output 'x' twice",
        "x,Remarks/A,checked|Row 1, column 2: Every column is an output",
        "x,y/A,x|Row 2, column 2: 'x' is an output",
        "x,y/A,sel[0]|kept for the select lines",
        "x,y/A,\"B|Row 2: A quoted cell is not closed",
        "x,y|no rows below it",
        "x,y/-,-|names no input",
        "/|The table is empty"
      })
  void aBadTableIsNamedByRowAndColumn(String csv, String message) {
    assertThatThrownBy(() -> Multiplexers.table("t", csv.replace('/', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "H|Row 2, column 1: The catalog is empty",
        "/|Row 1, column 1: The catalog is empty",
        "H/a,2,4,-8,1,1|Row 2, column 4: The figure -8 is negative",
        "H (ps)/a,2,4,8,1,1|Row 1, column 6: Times are read in ns",
        "H/a,1000000000,4,8,1,1|Row 2, column 2: Expected a whole number from 2 to 4096",
        "H/a,2,4,8,1|Row 2, column 6: The row ends",
        "H/a,1,4,8,1,1|Row 2, column 2: Expected a whole number from 2",
        "H/a,2,4,8,NaN,1|Row 2, column 5: Expected a number",
        "H/a,2,4,\"1,200\",1,1|may mark thousands or decimals",
        "H/a,2,4,8,1,1/a,4,2,8,1,1|Row 3, column 1: The catalog lists 'a' twice",
        "part,inputs,per_package,cost,powr,delay|Row 1, column 5: The header has no column 'power'",
        "'# format 2/H/a,2,4,8,1,1'|format 1, not 2"
      })
  void aBadCatalogIsNamedByRowAndColumn(String csv, String message) {
    assertThatThrownBy(
            () ->
                Multiplexers.catalog(
                    "c",
                    csv.replace("H", "part,inputs,per_package,cost,power,delay")
                        .replace('/', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aColumnOfRowNumbersIsNoOutput() {
    for (String csv : List.of("#,x,y\n1,A,B\n2,B,-\n", ",x,y\n0,A,B\n1,B,-\n")) {
      assertThat(MuxTableContractTest.describe(Multiplexers.table("t", csv)))
          .isEqualTo("x<Infinity A B y<Infinity B - []");
    }
  }

  @Test
  void aMisspeltStatementThatFitsTheTableGetsAWarning() {
    Source source = Source.of("t", "x,y,z\nA,B,1\narival,B,2.5\n");
    assertThat(MuxTableReader.read(source, "t").warnings())
        .singleElement()
        .asString()
        .contains("Row 3, column 1", "Did you mean 'arrival'?");
  }

  @Test
  void aCatalogsTitleMayHaveSeveralCells() {
    assertThat(Multiplexers.catalog("c", "Exported,2024-01-31\n" + PARTS))
        .isEqualTo(Multiplexers.catalog("c", PARTS));
  }

  @Test
  void hugeFilesAreRefusedAtALimit() {
    String wide = IntStream.range(0, 257).mapToObj(i -> "y" + i).collect(Collectors.joining(","));
    Map.of(
            "x,y\n" + "A,B\n".repeat(4097),
            "4,096 rows",
            wide + "\n" + "A,".repeat(257),
            "256 outputs",
            "x" + ",".repeat(1_000_000),
            "1,000,000 cells",
            "\n".repeat(8_000_001),
            "8,000,000 characters")
        .forEach(
            (csv, limit) ->
                assertThatThrownBy(() -> Multiplexers.table("t", csv))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(limit));
  }

  @Test
  void whatWeWriteHoldsNoFormulas() {
    Catalog catalog =
        new Catalog(
            "c",
            Stream.of("=1+1", "+a", "-b", "@SUM(A1)", "'=c", "a\",=1")
                .map(text -> new MuxPart(text, 2, 1, 1, 1, 1, text))
                .toList());
    String csv = MuxCatalogs.write(catalog, List.of("for a,=1+1\n=2"));
    assertThat(Fields.line(List.of("\t=1", "2"))).isEqualTo("'=1,2");
    assertThat(csv).contains("# for a,'=1+1 =2\n", "'@SUM(A1),2,1,1,1,1,'@SUM(A1)\n");
    assertThat(Multiplexers.catalog("c", csv)).isEqualTo(catalog);
  }

  @Test
  void arrivalsMayHaveAFileOfTheirOwn() {
    Problem problem = Multiplexers.table("t", "y\nA\nB\n");
    assertThat(
            MuxTableReader.withArrivals(problem, Source.of("a", "Input;Arrival (ns)\nB;1,5\n"))
                .arrivalNs(1))
        .isEqualTo(1.5);
    assertThatThrownBy(() -> MuxTableReader.withArrivals(problem, Source.of("a", "A,1\nQ,2\n")))
        .hasMessageContaining("Row 2, column 1");
    for (String empty : new String[] {"", "input,arrival\n"}) {
      assertThatThrownBy(() -> MuxTableReader.withArrivals(problem, Source.of("a", empty)))
          .hasMessageContaining("There are no arrivals");
    }
  }

  @Test
  void theBuiltInCatalogsSayWhereTheirFiguresComeFromAndSurviveWriting() {
    assertThat(MuxCatalogs.load("74-series").parts())
        .allMatch(part -> part.note().contains("illustrative"));
    for (String name : MuxCatalogs.BUILT_IN) {
      Catalog catalog = MuxCatalogs.load(name);
      assertThat(Multiplexers.catalog(name, MuxCatalogs.write(catalog, List.of("again"))))
          .isEqualTo(catalog);
    }
  }
}
