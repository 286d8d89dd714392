package dev.maskbook.sticks;

import dev.maskbook.geometry.Box;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Material;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Rule;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the technology's rules ask of any two shapes, tabled by kind of shape. */
final class Clearances {
  static final int NONE = -1;

  /**
   * @param hardNm the distance that the two always keep, or {@link #NONE}
   * @param softNm the distance that they keep unless they merge, or their layer fills the gap
   * @param square whether distances are measured around a square, as enclosures are
   */
  record Clearance(int hardNm, int softNm, boolean square) {
    int most() {
      return Math.max(hardNm, softNm);
    }

    boolean isCloser(int distance, Box a, Box b) {
      if (!square) {
        return distance > 0 && a.isCloserThan(distance, b);
      }
      return distance != NONE
          && Math.max(a.left() - b.right(), b.left() - a.right()) < distance
          && Math.max(a.bottom() - b.top(), b.bottom() - a.top()) < distance;
    }
  }

  private record Kind(@Nullable Layer layer, Set<Material> materials) {}

  private final Technology technology;
  private final int[] kindOf;
  private final Clearance[][] table;
  private final int[] reaches;

  Clearances(List<Shape> shapes, Technology technology) {
    this.technology = technology;
    Map<Kind, Integer> kinds = new HashMap<>();
    List<Shape> samples = new ArrayList<>();
    kindOf = new int[shapes.size()];
    for (int i = 0; i < kindOf.length; i++) {
      Shape shape = shapes.get(i);
      kindOf[i] =
          kinds.computeIfAbsent(new Kind(shape.layer(), shape.materials()), kind -> samples.size());
      if (kindOf[i] == samples.size()) {
        samples.add(shape);
      }
    }
    table = new Clearance[samples.size()][samples.size()];
    reaches = new int[samples.size()];
    for (int a = 0; a < table.length; a++) {
      for (int b = 0; b <= a; b++) {
        table[a][b] = derive(samples.get(a), samples.get(b));
        table[b][a] = table[a][b];
        reaches[a] = Math.max(reaches[a], table[a][b].most());
        reaches[b] = Math.max(reaches[b], table[a][b].most());
      }
    }
  }

  int kinds() {
    return table.length;
  }

  int kind(int shape) {
    return kindOf[shape];
  }

  Clearance ofKinds(int a, int b) {
    return table[a][b];
  }

  Clearance of(int shape, int other) {
    return table[kindOf[shape]][kindOf[other]];
  }

  /** The distance beyond which no rule speaks of a shape. */
  int reach(int shape) {
    return reaches[kindOf[shape]];
  }

  private Clearance derive(Shape a, Shape b) {
    int hard = NONE;
    int soft = NONE;
    for (Rule rule : technology.rules()) {
      if (rule instanceof Rule.Spacing spacing && concerns(a, b, spacing.from(), spacing.to())) {
        if (a.sharesLayer(b) && (spacing.abuts() != null || spacing.from().equals(spacing.to()))) {
          soft = Math.max(soft, spacing.minNm());
        } else {
          hard = Math.max(hard, spacing.minNm());
        }
      } else if (rule instanceof Rule.Stagger stagger
          && concerns(a, b, stagger.cut(), stagger.cut())) {
        soft = Math.max(soft, stagger.minNm());
      } else if (rule instanceof Rule.Enclosure enclosure
          && (a.layer() == null || b.layer() == null)
          && enclosure.outer().is(Role.NWELL)
          && concerns(a, b, enclosure.outer(), enclosure.inner())) {
        // What the well must surround keeps as far from the demarcation line.
        hard = Math.max(hard, enclosure.minNm());
      }
    }
    Layer cut = a.layer();
    if (cut != null && a.sharesLayer(b) && cut.isCut()) {
      // Tools such as Magic take pads that are no more than λ apart for one misshapen contact.
      int enclosure =
          Math.max(technology.enclosure(cut.below(), cut), technology.enclosure(cut.above(), cut));
      soft = Math.max(soft, 2 * enclosure + technology.lambdaNm() + technology.gridNm());
      return new Clearance(hard, soft, true);
    }
    int flat =
        technology
            .rules(Rule.Flat.class)
            .filter(rule -> concerns(a, b, rule.cut(), rule.ground()))
            .mapToInt(Rule.Flat::minNm)
            .max()
            .orElse(NONE);
    int selects =
        concerns(a, b, technology.layer(Role.NSELECT), technology.layer(Role.PSELECT)) ? 0 : NONE;
    return new Clearance(
        Math.max(hard, Math.max(flat, selects)),
        soft,
        flat != NONE || a.isImplant() || b.isImplant());
  }

  private static boolean concerns(Shape a, Shape b, Material first, Material second) {
    return (a.materials().contains(first) && b.materials().contains(second))
        || (a.materials().contains(second) && b.materials().contains(first));
  }
}
