package dev.maskbook.formats.csv;

import dev.maskbook.formats.Lines;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The cells of a truth table, parted into inputs and outputs. The first row holds the names. */
record TruthSheet(List<Row> rows, Form form) {
  /** What parts the inputs from the outputs, which also tells whose conventions hold. */
  enum Form {
    /** Words around a bar, with Logisim's rule of tildes below the names. */
    LOGISIM_TEXT,
    /** An empty column, as Logic Friday writes it. */
    GAP,
    /** A bar, or headings above the names. */
    MARKED
  }

  /** The filled cells on each side. */
  record Row(List<CsvCell> inputs, List<CsvCell> outputs, CsvCell first) {}

  private static final Pattern WORD = Pattern.compile("\\||[^|]++");
  private static final Pattern RULE = Pattern.compile("[-~=+|:_ ]*(~~~|===|---)[-~=+|:_ ]*");
  private static final Pattern NAMES_AND_BAR = Pattern.compile("[^,;\"|]*+\\|[^,;\"]*+");

  static TruthSheet read(Source source, Monitor monitor) {
    List<List<CsvCell>> words = words(source.plain(""), monitor);
    if (words.isEmpty()) {
      return ofSheet(CsvSheet.read(source));
    }
    List<Row> rows = new ArrayList<>();
    Form form = Form.MARKED;
    for (List<CsvCell> line : words) {
      if (isRule(line, rows.size())) {
        form = line.get(0).text().startsWith("~") ? Form.LOGISIM_TEXT : form;
        continue;
      }
      int[] bars = where(line.size(), column -> line.get(column).text().equals("|"));
      if (bars.length != 1) {
        throw line.get(bars.length == 0 ? 0 : bars[1])
            .mistake("Each row needs one |, between its inputs and its outputs.");
      }
      rows.add(
          new Row(line.subList(0, bars[0]), line.subList(bars[0] + 1, line.size()), line.get(0)));
    }
    return new TruthSheet(rows, form);
  }

  /** The lines from the names on, or none if the table is not one of words around a bar. */
  private static List<List<CsvCell>> words(Source source, Monitor monitor) {
    List<List<CsvCell>> rows = new ArrayList<>();
    int number = 0;
    for (Lines lines = new Lines(source, source.start(), monitor); lines.hasNext(); ) {
      List<Span> line = lines.next();
      String text = Lines.whole(line).text();
      if (rows.isEmpty() && (!text.contains("|") || text.startsWith("sep="))) {
        continue;
      }
      if (rows.isEmpty() && !NAMES_AND_BAR.matcher(text).matches()) {
        break;
      }
      List<CsvCell> row = new ArrayList<>();
      number++;
      for (Span word : line) {
        Matcher part = WORD.matcher(source.text()).region(word.start(), word.end());
        while (part.find()) {
          Span span = source.span(part.start(), part.end());
          row.add(new CsvCell(part.group(), number, row.size() + 1, span));
        }
      }
      rows.add(row);
      row.get(0).check(Fields.CELLS, (long) rows.size() * row.size());
    }
    return rows;
  }

  /** Further down, a row of hyphens around a bar is one of don't-cares. */
  private static boolean isRule(List<CsvCell> row, int rowsAbove) {
    String text = String.join(" ", row.stream().map(CsvCell::text).toList());
    return RULE.matcher(text).matches() && (rowsAbove == 1 || !text.matches("[- ]+\\|[- ]+"));
  }

  private static TruthSheet ofSheet(CsvSheet sheet) {
    if (sheet.rows().isEmpty()) {
      throw sheet.mistake(
          "The truth table is empty. It needs a row of names, and rows of 0 and 1.");
    }
    List<CsvCell> top = CsvSheet.filled(sheet.rows().get(0));
    boolean headed =
        sheet.rows().size() > 1
            && top.size() == 2
            && top.get(0).word().matches("inputs?")
            && top.get(1).word().matches("outputs?")
            && CsvSheet.filled(sheet.rows().get(1)).stream().anyMatch(TruthColumn::isName);
    List<List<CsvCell>> grid = sheet.rows().subList(headed ? 1 : 0, sheet.rows().size());
    List<CsvCell> names = grid.get(0);
    Optional<CsvCell> mark =
        names.stream()
            .filter(cell -> cell.text().equals("|"))
            .findFirst()
            .or(() -> headed ? Optional.of(top.get(1)) : Optional.empty());
    int border = mark.orElseGet(() -> gap(grid)).column();
    int first =
        MuxTableReader.isNumbering(names, grid.subList(1, grid.size()))
            ? names.get(0).column() + 1
            : 0;
    List<Row> rows = new ArrayList<>();
    for (List<CsvCell> row : grid) {
      List<CsvCell> cells =
          CsvSheet.filled(row).stream()
              .filter(cell -> cell.column() >= first)
              .filter(cell -> cell.column() != border || !cell.text().equals("|"))
              .toList();
      rows.add(
          new Row(
              cells.stream().filter(cell -> cell.column() < border).toList(),
              cells.stream().filter(cell -> cell.column() >= border).toList(),
              row.get(0)));
    }
    rows.forEach(row -> requireAligned(row, rows.get(Math.min(1, rows.size() - 1)), rows.get(0)));
    return new TruthSheet(rows, mark.isPresent() ? Form.MARKED : Form.GAP);
  }

  /** Empty cells are left out of a row, so a value must not slide into another's column. */
  private static void requireAligned(Row row, Row model, Row names) {
    if (!row.equals(names) && !columns(row).equals(columns(model))) {
      String fault = "This row does not fill the same columns as row " + model.first().row();
      throw row.first().mistake(fault + ". Write 0, 1 or - in every cell.");
    }
  }

  private static List<Integer> columns(Row row) {
    List<CsvCell> cells = new ArrayList<>(row.inputs());
    cells.addAll(row.outputs());
    return cells.stream().map(CsvCell::column).toList();
  }

  /** The heading of the one run of columns that is empty from top to bottom. */
  private static CsvCell gap(List<List<CsvCell>> grid) {
    List<CsvCell> names = CsvSheet.trimmed(grid.get(0));
    IntPredicate empty =
        column -> grid.stream().allMatch(row -> column >= row.size() || row.get(column).isEmpty());
    int[] gaps =
        where(names.size(), column -> column > 0 && empty.test(column) && !empty.test(column - 1));
    if (gaps.length != 1) {
      throw new InputException(
          names.get(0).span(),
          "Cannot tell this truth table's inputs from its outputs. Put a column headed | between"
              + " them, as in A,B,|,Y or A B | Y, or leave one column empty there and nowhere"
              + " else. A multiplexer table is read by mux or %%mux.");
    }
    return names.get(gaps[0]);
  }

  private static int[] where(int count, IntPredicate test) {
    return IntStream.range(0, count).filter(test).toArray();
  }
}
