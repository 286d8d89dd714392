package dev.maskbook.mux;

/** What some packages add up to, idle components included. */
public record Totals(double cost, double power, int packages) {
  static final Totals NONE = new Totals(0, 0, 0);

  Totals plus(Totals other, int times) {
    return new Totals(
        cost + times * other.cost, power + times * other.power, packages + times * other.packages);
  }

  boolean isWithin(Totals other) {
    return cost <= other.cost + Figures.TOLERANCE
        && power <= other.power + Figures.TOLERANCE
        && packages <= other.packages;
  }
}
