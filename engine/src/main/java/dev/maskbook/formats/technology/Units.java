package dev.maskbook.formats.technology;

import dev.maskbook.formats.yaml.YamlValue;
import dev.maskbook.technology.LengthUnit;
import java.util.List;

/** The unit and the grid of a technology file's lengths. */
record Units(LengthUnit unit, int lambdaNm, int gridNm) {
  static final int LONGEST_LAMBDAS = 1000;

  static Units of(YamlValue file) {
    int lambdaNm = file.get("lambda-nm").integer(1, 10_000);
    LengthUnit lambda = LengthUnit.lambda(lambdaNm);
    LengthUnit unit =
        file.find("unit")
            .map(name -> name.oneOf(List.of(lambda, LengthUnit.MICRON), LengthUnit::key, "unit"))
            .orElse(lambda);
    return new Units(unit, lambdaNm, new Units(unit, lambdaNm, 1).steps(file.get("grid"), 1, 1));
  }

  long area(YamlValue entry) {
    return Math.round(entry.number(0, 1e6) * unit.nm() * unit.nm());
  }

  /** A length on the grid. */
  int length(YamlValue entry) {
    return steps(entry, 0, gridNm);
  }

  /** A length that nothing is drawn to, and that therefore need not be on the grid. */
  int distance(YamlValue entry) {
    return (int) Math.round(entry.number(0, 100 * LONGEST_LAMBDAS) * unit.nm());
  }

  int steps(YamlValue entry, int leastNm, int stepNm) {
    double nm = entry.number(0, LONGEST_LAMBDAS) * unit.nm();
    int rounded = (int) Math.round(nm);
    if (Math.abs(nm - rounded) > 1e-6 || rounded < leastNm || rounded % stepNm != 0) {
      throw entry.error("This length must be a whole multiple of " + stepNm + " nm.");
    }
    return rounded;
  }
}
