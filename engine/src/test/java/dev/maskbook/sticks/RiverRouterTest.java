package dev.maskbook.sticks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Pieces;
import dev.maskbook.geometry.Region;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RiverRouterTest {
  private static final int MARGIN = 3;
  private static final RiverRouter.Options OPTIONS = new RiverRouter.Options(MARGIN, 0);

  @Test
  void wiresOfUnequalWidthJoinTheirPortsKeepApartAndNeedEveryBitOfTheHeight() {
    for (int seed = 0; seed < 300; seed++) {
      List<RiverRouter.Wire> wires = random(new Random(seed));
      RiverRouter.Result river = RiverRouter.of(wires, OPTIONS);
      assertThat(river.heightNm()).as("seed " + seed).isEqualTo(lowerBound(wires));
      for (int i = 0; i < wires.size() && river.heightNm() > 0; i++) {
        RiverRouter.Wire wire = wires.get(i);
        List<Box> boxes = river.paths().get(i).boxes();
        Region drawn = Region.of(boxes);
        int half = wire.widthNm() / 2;
        assertThat(new Pieces(drawn).bounds()).hasSize(1);
        assertThat(drawn.boxesIn(new Box(-9999, 0, 9999, MARGIN)))
            .containsExactly(new Box(wire.bottomNm() - half, 0, wire.bottomNm() + half, MARGIN));
        int below = river.heightNm() - MARGIN;
        assertThat(drawn.boxesIn(new Box(-9999, below, 9999, 9999)))
            .containsExactly(
                new Box(wire.topNm() - half, below, wire.topNm() + half, river.heightNm()));
        for (int j = 0; j < i; j++) {
          int spacing = Math.max(wire.spacingNm(), wires.get(j).spacingNm());
          assertThat(river.paths().get(j).boxes())
              .noneMatch(other -> boxes.stream().anyMatch(box -> box.isCloserThan(spacing, other)));
        }
      }
    }
  }

  @Test
  void straightWiresNeedNoChannelButTakeOneThatIsAskedFor() {
    List<RiverRouter.Wire> wires = List.of(new RiverRouter.Wire(5, 5, 4, 3));
    assertThat(RiverRouter.of(wires, OPTIONS).heightNm()).isZero();
    assertThat(RiverRouter.of(wires, new RiverRouter.Options(MARGIN, 20)).paths().get(0).boxes())
        .containsExactly(new Box(3, 0, 7, 20));
  }

  @Test
  void wiresThatCrossAreRefused() {
    List<RiverRouter.Wire> wires =
        List.of(new RiverRouter.Wire(0, 20, 4, 3), new RiverRouter.Wire(20, 0, 4, 3));
    assertThatIllegalArgumentException().isThrownBy(() -> RiverRouter.of(wires, OPTIONS));
  }

  private static List<RiverRouter.Wire> random(Random random) {
    List<RiverRouter.Wire> wires = new ArrayList<>();
    int bottom = 0;
    int top = random.nextInt(81) - 40;
    for (int i = random.nextInt(12); i >= 0; i--) {
      int half = 1 + random.nextInt(5);
      bottom += half + 4 + random.nextInt(3) * random.nextInt(8);
      top += half + 4 + random.nextInt(3) * random.nextInt(8);
      wires.add(new RiverRouter.Wire(bottom, top, 2 * half, 2 + random.nextInt(3)));
      bottom += half;
      top += half;
    }
    return wires;
  }

  /** A bundle whose ports are too far askew to pass side by side must lie one wire over another. */
  private static int lowerBound(List<RiverRouter.Wire> wires) {
    int bound = 0;
    for (int first = 0; first < wires.size(); first++) {
      RiverRouter.Wire left = wires.get(first);
      int thickness = 0;
      for (int last = first; last < wires.size(); last++) {
        RiverRouter.Wire right = wires.get(last);
        thickness +=
            right.widthNm()
                + (last == first
                    ? 0
                    : Math.max(right.spacingNm(), wires.get(last - 1).spacingNm()));
        int room = Math.min(right.bottomNm() - left.topNm(), right.topNm() - left.bottomNm());
        if (room + (left.widthNm() + right.widthNm()) / 2 < thickness) {
          bound = Math.max(bound, thickness + 2 * MARGIN);
        }
      }
    }
    return bound;
  }
}
