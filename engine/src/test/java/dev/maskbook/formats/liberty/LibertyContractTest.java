package dev.maskbook.formats.liberty;

import dev.maskbook.formats.LibraryContract;
import dev.maskbook.formats.UserFiles;
import java.nio.file.Path;

class LibertyContractTest extends LibraryContract {
  @Override
  protected String suffix() {
    return "lib";
  }

  @Override
  protected String sample() {
    return """
    library (small) {
      define (flavour, cell, string); // a comment
      time_unit : "10ps"; capacitive_load_unit (1, ff);
      lu_table_template (t) { variable_1 : total_output_net_capacitance; variable_2 : input_net_transition;
        index_1 ("1, 3"); index_2 ("10, 20, 40"); }
      cell (INV) { area : 1
        pin (A) { direction : input; capacitance : 2e-1; fall_capacitance : 3; }
        pin (Y) { direction : output; function : "A'";
          internal_power () { rise_power (scalar) { values ("-1"); } }
          timing () { related_pin : "A"; timing_sense : negative_unate;
            cell_rise (t) { values ("-1, 2, 4", \\
                                    "11, 12, 14"); }
            rise_transition (scalar) { values ("2"); }
            cell_fall (scalar) { values ("7"); } } } }
      cell ("NAND") { area : 2; pin (A, B) { direction : input; }
        pin (Y) { direction : output; function : "!(A \\
            B)";
          timing () { related_pin : "A B"; intrinsic_rise : 5; intrinsic_fall : 4; rise_resistance : 0.1; } } }
      cell (FLOP) { area : 9; ff (S, SN) { next_state : "D"; clocked_on : "C"; }
        pin (C) { direction : input; }
        pin (D) { direction : input; timing () { related_pin : "C"; timing_type : setup_rising; intrinsic_rise : 1; } }
        pin (Q) { direction : output; function : "S";
          timing () { related_pin : "C"; timing_type : rising_edge; intrinsic_rise : 5; } } }
    }
    """;
  }

  @Override
  protected String commented(String words) {
    return "/* " + words + " */\n" + sample();
  }

  @Override
  protected void use(Path file) {
    LibertyReader.read(UserFiles.text(file), "sample");
  }
}
