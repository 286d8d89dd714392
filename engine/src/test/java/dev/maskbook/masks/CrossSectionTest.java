package dev.maskbook.masks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.flow.Design;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Region;
import dev.maskbook.masks.Fabrication.Substance;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Role;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CrossSectionTest {
  private static final Masks NAND = Design.equations("nand", "y = !(a*b)").masks();

  @Test
  void aSlantingLineCrossesWhatLiesAtItsPoints() {
    Random random = new Random(1);
    Box all = NAND.bounds();
    for (int trial = 0; trial < 40; trial++) {
      Point from =
          new Point(
              random.nextInt(all.left(), all.right()), random.nextInt(all.bottom(), all.top()));
      Point to =
          new Point(
              random.nextInt(all.left(), all.right()), random.nextInt(all.bottom(), all.top()));
      CrossSection line = new CrossSection(NAND, from, to);
      for (Layer layer : NAND.technology().layers()) {
        Region cut = line.of(layer);
        for (int nm = 0; nm < line.lengthNm(); nm += 97) {
          double share = (double) nm / line.lengthNm();
          Box near =
              Box.square(
                  new Point(
                      (int) (from.x() + share * (to.x() - from.x())),
                      (int) (from.y() + share * (to.y() - from.y()))),
                  8);
          boolean crossed = cut.overlaps(new Box(nm, 0, nm + 1, 1));
          assertThat(crossed ? NAND.region(layer).overlaps(near) : !NAND.region(layer).covers(near))
              .isTrue();
        }
      }
    }
  }

  @Test
  void theUsualLineShowsSelfAlignedGatesAndContactsThatReachTheDiffusion() {
    CrossSection line = CrossSection.throughTransistors(NAND);
    List<Fabrication.Step> steps = Fabrication.of(line);
    List<Fabrication.Film> wafer = steps.get(steps.size() - 1).films();
    List<Box> gates = line.of(Role.ACTIVE).and(line.of(Role.POLY)).boxes();
    assertThat(gates).hasSize(2);
    for (Box gate : gates) {
      assertThat(at(wafer, gate.left(), 10)).isEqualTo(Substance.POLY);
      assertThat(at(wafer, gate.left(), 1)).isEqualTo(Substance.GATE_OXIDE);
      assertThat(
              List.of(
                  at(wafer, gate.left(), -1),
                  at(wafer, gate.left() - 1, -1),
                  at(wafer, gate.right(), -1)))
          .isIn(
              List.of(Substance.SUBSTRATE, Substance.N_DIFFUSION, Substance.N_DIFFUSION),
              List.of(Substance.WELL, Substance.P_DIFFUSION, Substance.P_DIFFUSION));
    }
    assertThat(line.of(Role.ACTIVE_CONTACT).boxes())
        .isNotEmpty()
        .allSatisfy(
            contact -> {
              int height = 0;
              while (at(wafer, contact.left(), height) == Substance.PLUG) {
                height++;
              }
              assertThat(height).isPositive();
              assertThat(at(wafer, contact.left(), height)).isEqualTo(Substance.METAL);
            });
  }

  private static Substance at(List<Fabrication.Film> wafer, int nm, int height) {
    return wafer.stream()
        .filter(
            film ->
                film.bottom() <= height
                    && height < film.top()
                    && film.stretches().overlaps(new Box(nm, 0, nm + 1, 1)))
        .reduce((earlier, later) -> later)
        .orElseThrow()
        .substance();
  }
}
