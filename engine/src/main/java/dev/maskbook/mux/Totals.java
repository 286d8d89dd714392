package dev.maskbook.mux;

/** What some packages add up to, idle components included. */
public record Totals(double cost, double power, int packages) {
  public static final Totals NONE = new Totals(0, 0, 0);

  public Totals plus(Totals other, int times) {
    return new Totals(
        cost + times * other.cost, power + times * other.power, packages + times * other.packages);
  }

  public boolean isWithin(Totals other) {
    return cost <= other.cost + Decimals.TOLERANCE
        && power <= other.power + Decimals.TOLERANCE
        && packages <= other.packages;
  }
}
