package dev.maskbook.processor.lowering;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Gives registers names that differ from each other and from the rest of the chip's. */
final class RegisterNames {
  private static final String RESERVED =
      "address clk reset halt read write probe erase code vdd gnd controller decoder state cycle"
          + " memory data_in data_out";

  private final Set<String> taken = new HashSet<>(List.of(RESERVED.split(" ")));

  String fresh(String wanted) {
    String name = wanted;
    for (int i = 2; !taken.add(name); i++) {
      name = wanted + "_" + i;
    }
    return name;
  }
}
