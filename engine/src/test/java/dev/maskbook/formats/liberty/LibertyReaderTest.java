package dev.maskbook.formats.liberty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.maskbook.library.Library;
import dev.maskbook.library.Pin;
import dev.maskbook.library.TruthTable;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LibertyReaderTest {
  private static final String SMALL =
      """
      /* Units of its own, and a table with the transition first. */
      library (small) {
        time_unit : "10ps"; capacitive_load_unit (1, ff);
        lu_table_template (t) { variable_1 : input_net_transition; variable_2 : total_output_net_capacitance;
          index_1 ("1, 3"); index_2 ("10, 20, 40"); }
        cell (INV) { area : 1
          pin (A) { direction : input; capacitance : 2; fall_capacitance : 3; }
          pin (Y) { direction : output; function : "A'";
            timing () { related_pin : "A";
              cell_rise (t) { values ("1, 2, 4", \\
                                      "11, 12, 14"); }
              cell_fall (scalar) { values ("7"); } } } }
        cell (NAND) { area : 2; pin (A, B) { direction : input; }
          pin (Y) { direction : output; function : "!(A B)";
            timing () { related_pin : "A B"; intrinsic_rise : 5; intrinsic_fall : 4; rise_resistance : 0.1; } } }
        cell (ODD) { area : 2; pin (A, B, C) { direction : input; }
          pin (Y) { direction : output; function : "A & B ^ C";
            timing () { related_pin : "A B C"; intrinsic_rise : 5; } } }
        cell (BANNED) { dont_use : true; pin (Y) { direction : output; function : "1"; } }
      }
      """;

  private static Library read(String text) {
    return LibertyReader.read(Source.of("small.lib", text), "small");
  }

  @Test
  void readsTablesInItsOwnUnits() {
    Library library = read(SMALL);
    Pin pin = library.inverter().orElseThrow().pins().get(0);
    assertThat(
            new double[] {
              pin.riseLoad(),
              pin.fallLoad(),
              pin.arcs().get(0).rise().at(0.02, 0.03),
              pin.arcs().get(0).fall().at(1, 1),
              library.gate("NAND").orElseThrow().pins().get(1).arcs().get(0).rise().at(0, 0.01)
            })
        .containsExactly(new double[] {0.002, 0.003, 0.08, 0.07, 0.06}, within(1e-12));
    assertThat(library.gate("ODD").orElseThrow().function())
        .isEqualTo(TruthTable.variable(0) & (TruthTable.variable(1) ^ TruthTable.variable(2)));
    assertThat(library.gate("BANNED")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          11, 12, 14 | 11, 12 | line 10 | 5 values
          11, 12, 14 | 11, x, 14 | line 11 | Expected a number
          10, 20, 40 | 10, 40, 20 | line 5 | numbers that rise
          cell_rise (t) | cell_rise (u) | line 10 | no lu_table_template
          !(A B) | !(A Q) | line 14 | no pin 'Q'
          !(A B) | !(A B | line 14 | never closed
          !(A B) | A ^ B | line 2 | cannot express all logic
          "A B C" | "A B" | line 17 | no timing group for the input C
          (ODD) | (INV) | line 16 | An earlier cell
          10ps | 10 volts | line 3 | unit of time
          "1"; } } | "1"; } | line 2 | never closed
          library (small) | module small | line 2 | begins with 'library
          """)
  void mistakesAreRefusedWithTheirPlace(String old, String wrong, String line, String message) {
    assertThatThrownBy(() -> read(SMALL.replace(old, wrong)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(line + ",", message);
  }

  @Test
  void aFileCutAnywhereIsRefused() {
    for (int end = 0; end < SMALL.strip().length(); end++) {
      String part = SMALL.substring(0, end);
      assertThatThrownBy(() -> read(part)).as(part).isInstanceOf(InputException.class);
    }
  }
}
