package dev.maskbook.layout.routing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maskbook.formats.technology.TechnologyReader;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Transform;
import dev.maskbook.layout.routing.ChannelPin.Side;
import dev.maskbook.masks.Label;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.MaskCheck;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Technology;
import dev.maskbook.testing.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ChannelRouterTest {
  private static final List<Technology> TECHNOLOGIES =
      List.of(Samples.SCN3ME, TechnologyReader.named("scmos"));

  /** Pins in columns, each a digit for its net or a dot for none. */
  private static Channel routed(String top, String bottom) {
    Technology technology = TECHNOLOGIES.get(1);
    int pitch = ChannelRules.of(technology).columnNm();
    List<ChannelPin> pins = new ArrayList<>();
    for (int i = 0; i < top.length(); i++) {
      pins.add(new ChannelPin(top.charAt(i), Side.TOP, i * pitch));
      pins.add(new ChannelPin(bottom.charAt(i), Side.BOTTOM, i * pitch));
    }
    pins.removeIf(pin -> pin.net() == '.');
    Channel channel =
        ChannelRouter.of(
            pins, -pitch / 2, top.length() * pitch - pitch / 2, technology, Monitor.NONE);
    assertConnects(channel, pins, technology);
    return channel;
  }

  /** Each net has one label on all its pins, so the extractor reports any open and any short. */
  private static void assertConnects(
      Channel channel, List<ChannelPin> pins, Technology technology) {
    MaskCell.Builder masks = new MaskCell.Builder("channel");
    channel.draw(masks, Transform.IDENTITY);
    int half = ChannelRules.of(technology).branchNm() / 2;
    for (ChannelPin pin : pins) {
      if (pin.side() == Side.LEFT || pin.side() == Side.RIGHT) {
        masks.add(
            new Label(
                "n" + pin.net(), channel.exit(pin.net(), pin.side()), Samples.SCN3ME.cellMetal()));
      } else {
        Point at = new Point(pin.xNm(), pin.side() == Side.TOP ? channel.heightNm() + half : -half);
        masks.add(Samples.SCN3ME.crossMetal(), Box.square(at, 2 * half));
        masks.add(new Label("n" + pin.net(), at, Samples.SCN3ME.crossMetal()));
      }
    }
    MaskCheck.Result check = MaskCheck.of(new Masks(technology, masks.build()), Monitor.NONE);
    assertThat(check.violations()).as(pins.toString()).isEmpty();
    assertThat(check.extracted().ports())
        .hasSize((int) pins.stream().map(ChannelPin::net).distinct().count());
  }

  @Test
  void withoutConstraintsTheTracksAreTheDensity() {
    Channel channel = routed("1.2.3.4.5.", ".3.1.5.2.4");
    assertThat(channel.tracks()).isEqualTo(channel.density()).isEqualTo(3);
  }

  @Test
  void aCycleIsBrokenInAFreeColumn() {
    Channel channel = routed("1.2", "2.1");
    assertThat(channel.cyclesBroken()).isOne();
    assertThat(channel.tracks()).isEqualTo(3);
    assertThat(channel.rightNm() - channel.leftNm()).isEqualTo(24_000);
  }

  @Test
  void aFullChannelGrowsToBreakItsCycle() {
    Channel channel = routed("12", "21");
    assertThat(channel.rightNm() - channel.leftNm()).isGreaterThan(16_000);
  }

  @Test
  void aDoglegAtAPinNeedsNoFreeColumn() {
    Channel channel = routed("112", "2.1");
    assertThat(channel.cyclesBroken()).isZero();
    assertThat(channel.tracks()).isEqualTo(3);
  }

  @Property(seed = "1", tries = 300)
  void anyPinsAtAnyPlacesAreConnectedCleanly(@ForAll long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Technology technology = TECHNOLOGIES.get(random.nextInt(2));
    int pitch = ChannelRules.of(technology).columnNm();
    int nets = 2 + random.nextInt(12);
    int slack = 1 + random.nextInt(3) * 10;
    int width = pitch * (2 + random.nextInt(40));
    List<ChannelPin> pins = new ArrayList<>(List.of(ChannelPin.exit(0, Side.LEFT)));
    for (Side side : List.of(Side.TOP, Side.BOTTOM)) {
      for (int x = 0; x < width; x += pitch) {
        x += technology.gridNm() * random.nextInt(slack);
        pins.add(new ChannelPin(random.nextInt(nets), side, x));
      }
      pins.add(ChannelPin.exit(random.nextInt(nets), side == Side.TOP ? Side.LEFT : Side.RIGHT));
    }
    Channel channel = ChannelRouter.of(pins, -pitch, width, technology, Monitor.NONE);
    assertConnects(channel, pins, technology);
    assertThat(channel.tracks()).isGreaterThanOrEqualTo(channel.density());
  }
}
