package dev.maskbook.formats.technology;

import dev.maskbook.formats.yaml.YamlValue;

/** The unit and the grid of a technology file's lengths. */
record Units(int lambdaNm, int gridNm) {
  static final int LONGEST_LAMBDAS = 1000;

  static Units of(YamlValue file) {
    int lambdaNm = file.get("lambda-nm").integer(1, 10_000);
    return new Units(lambdaNm, new Units(lambdaNm, 1).steps(file.get("grid"), 1, 1));
  }

  /** A length on the grid. */
  int length(YamlValue entry) {
    return steps(entry, 0, gridNm);
  }

  /** A length that nothing is drawn to, and that therefore need not be on the grid. */
  int distance(YamlValue entry) {
    return (int) Math.round(entry.number(0, 100 * LONGEST_LAMBDAS) * lambdaNm);
  }

  int steps(YamlValue entry, int leastNm, int stepNm) {
    double nm = entry.number(0, LONGEST_LAMBDAS) * lambdaNm;
    int rounded = (int) Math.round(nm);
    if (Math.abs(nm - rounded) > 1e-6 || rounded < leastNm || rounded % stepNm != 0) {
      throw entry.error("This length must be a whole multiple of " + stepNm + " nm.");
    }
    return rounded;
  }
}
