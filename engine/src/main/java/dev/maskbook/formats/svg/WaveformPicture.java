package dev.maskbook.formats.svg;

import dev.maskbook.circuit.simulation.Waveforms;
import dev.maskbook.formats.values.Notation;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Keys;
import dev.maskbook.source.Plural;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws waveforms: bits as two levels, wider values as labelled bands, X in red and Z midway. */
public final class WaveformPicture {
  /** The most steps that each get a column of their own. More are drawn to scale. */
  static final int MOST_STEPS = 48;

  private static final int MOST_TRACES = 48;
  private static final int LONGEST_TEXT = 30;
  private static final double PAGE = 840;
  private static final double TOP = 48;
  private static final double PITCH = 28;
  private static final double SWING = 18;
  private static final double FONT = 11;
  private static final double SLOPE = 2;
  private static final String FLOATING = "#c77700";
  private static final String FAINT = "#6b7280";

  private final Svg svg = new Svg();
  private final Waveforms waveforms;
  private final Notation notation;
  private final List<Waveforms.Trace> traces;
  private final int first;
  private final int end;
  private final double left;
  private final double sampleWidth;

  /** The steps from one line of the grid to the next. */
  private final int grid;

  private boolean crowded;

  private WaveformPicture(Waveforms waveforms, Notation notation, int fromStep, int toStep) {
    this.waveforms = waveforms;
    this.notation = notation;
    traces = waveforms.traces().stream().limit(MOST_TRACES).toList();
    first = fromStep <= 0 ? 0 : waveforms.sample(fromStep);
    end = Math.min(waveforms.samples(), waveforms.sample(toStep + 1));
    Stream<String> names = traces.stream().map(trace -> Svg.shortened(trace.name(), LONGEST_TEXT));
    left = 16 + Svg.textWidth(names, 12);
    int longest =
        traces.stream()
            .flatMapToInt(
                trace -> IntStream.range(first, end).map(sample -> label(trace, sample).length()))
            .max()
            .orElse(1);
    double needed = Svg.textWidth("0".repeat(Math.min(LONGEST_TEXT, longest)), FONT) + 8;
    double steps = (double) (end - first) / waveforms.samplesPerStep();
    boolean toScale = toStep - fromStep >= MOST_STEPS;
    int decade = (int) Math.pow(10, Math.floor(Math.log10(Math.max(1, steps / 16))));
    grid = toScale ? decade * (steps < 32 * decade ? 2 : steps < 80 * decade ? 5 : 10) : 1;
    sampleWidth =
        Math.max(toScale ? 0 : Math.max(needed, 24), Math.min(64, (PAGE - left) / steps))
            / waveforms.samplesPerStep();
  }

  /** Some steps, up to the run's end at most. Step 0 is shown with the reset before it. */
  public static Svg.Picture of(Waveforms waveforms, Notation notation, int fromStep, int toStep) {
    int last = waveforms.step(waveforms.samples() - 1);
    if (fromStep < 0 || fromStep > last) {
      throw new InputException(
          "The steps run from 0 to " + last + ", so none is " + fromStep + ".");
    }
    if (toStep < fromStep) {
      throw new InputException(
          "The waveforms cannot end at step " + toStep + ", before their start.");
    }
    return new WaveformPicture(waveforms, notation, fromStep, Math.min(toStep, last)).draw();
  }

  private Svg.Picture draw() {
    double bottom = TOP + PITCH * traces.size();
    String title = "Waveforms of " + waveforms.name();
    svg.text(title, 8, 15, 14, "start").bold();
    for (int sample = first; sample <= end; sample += waveforms.samplesPerStep()) {
      if (waveforms.step(sample) % grid != 0) {
        continue;
      }
      svg.shape("M", x(sample), TOP - 8, "V", bottom).stroke("#e1e4e8");
      if (sample < end) {
        int step = waveforms.step(sample);
        double middle = x(sample) + sampleWidth * waveforms.samplesPerStep() / 2;
        String name = step < 0 ? "reset" : String.valueOf(step);
        svg.text(name, middle, TOP - 12, step > 999 ? 7 : 9, "middle").fill(FAINT);
      }
    }
    for (int i = 0; i < traces.size(); i++) {
      trace(traces.get(i), TOP + PITCH * i);
    }
    List<String> notes = new ArrayList<>();
    if (traces.stream().anyMatch(trace -> IntStream.range(first, end).anyMatch(trace::isStored))) {
      notes.add("Dashed: held by stored charge.");
    }
    if (crowded) {
      notes.add("Shaded: changes too close to draw; --from and --to show fewer steps.");
    }
    if (end < waveforms.samples()) {
      notes.add("The steps go on to " + waveforms.step(waveforms.samples() - 1) + ".");
    }
    if (traces.size() < waveforms.traces().size()) {
      notes.add(
          "The first %s of %s."
              .formatted(traces.size(), Plural.of(waveforms.traces().size(), "signal")));
    }
    String note = String.join(" ", notes);
    svg.text(note, 8, bottom + 10, FONT, "start").fill(FAINT);
    double text = Math.max(1.12 * Svg.textWidth(title, 14), Svg.textWidth(note, FONT));
    return svg.finish(title, Math.max(x(end), text) + 12, bottom + (note.isEmpty() ? 4 : 22));
  }

  private void trace(Waveforms.Trace trace, double top) {
    String colour =
        switch (trace.role()) {
          case CONTROL -> FAINT;
          case INPUT -> "#2f6fe0";
          case OUTPUT -> "#13803a";
          case WATCHED -> "#8a36a8";
        };
    svg.key(Keys.of(trace.role()), colour);
    svg.text(Svg.shortened(trace.name(), LONGEST_TEXT), left - 8, top + SWING / 2, 12, "end")
        .fill(colour);
    double least = grid == 1 ? 0 : trace.type().bits() == 1 ? 1.5 : 3 * SLOPE;
    for (int from = first; from < end; ) {
      int to = nextChange(trace, from);
      int busy = from;
      while (busy < end && x(nextChange(trace, busy)) - x(busy) < least) {
        busy = nextChange(trace, busy);
      }
      if (busy > to) {
        crowded = true;
        svg.shape("M", x(from), top, "H", x(busy), "v", SWING, "H", x(from), "z")
            .fill(colour, 0.4)
            .stroke(colour);
      } else {
        stretch(trace, from, to, top, colour);
      }
      from = Math.max(to, busy);
    }
  }

  private int nextChange(Waveforms.Trace trace, int from) {
    int to = from + 1;
    while (to < end
        && trace.bits(to).equals(trace.bits(from))
        && trace.isStored(to) == trace.isStored(from)) {
      to++;
    }
    return to;
  }

  /** Draws some samples that show one value. */
  private void stretch(Waveforms.Trace trace, int from, int to, double top, String colour) {
    String bits = trace.bits(from);
    double middle = top + SWING / 2;
    String dashes = trace.isStored(from) ? "3 2" : "none";
    if (bits.chars().allMatch(bit -> bit == 'Z')) {
      svg.key("floating", FLOATING);
      line(Svg.path("M", x(from), middle, "H", x(to)), FLOATING, "none");
      svg.text("Z", (x(from) + x(to)) / 2, top + 2, 9, "middle").fill(FLOATING);
    } else if (bits.length() == 1 && Notation.isKnown(bits)) {
      double y = bits.equals("1") ? top : top + SWING;
      String before = from == first ? bits : trace.bits(from - 1);
      double start = before.equals(bits) ? y : Notation.isKnown(before) ? 2 * middle - y : middle;
      if (bits.equals("1")) {
        svg.shape("M", x(from), top, "H", x(to), "v", SWING, "H", x(from), "z").fill(colour, 0.1);
      }
      line(Svg.path("M", x(from), start, "V", y, "H", x(to)), colour, dashes);
    } else {
      String ink = Notation.isKnown(bits) ? colour : Palette.ALARM;
      if (!Notation.isKnown(bits)) {
        svg.key("unknown", ink);
      }
      String upper = Svg.path("M", x(from), middle, "L", x(from) + SLOPE, top, "H", x(to) - SLOPE);
      String lower = Svg.path("L", x(to) - SLOPE, top + SWING, "H", x(from) + SLOPE);
      svg.shape(upper, "L", x(to), middle, lower, "z")
          .fill(ink, Notation.isKnown(bits) ? 0.06 : 0.2)
          .stroke(ink)
          .dashed(dashes);
      int room = (int) ((x(to) - x(from) - 2 * SLOPE) / Svg.textWidth("0", FONT));
      if (room < 1) {
        return;
      }
      String label = Svg.shortened(label(trace, from), Math.max(1, room));
      svg.text(label, (x(from) + x(to)) / 2, middle, FONT, "middle");
    }
  }

  private void line(String path, String colour, String dashes) {
    svg.line(path, colour, 1.5).dashed(dashes);
  }

  private String label(Waveforms.Trace trace, int sample) {
    return notation.write(trace.type(), trace.bits(sample));
  }

  private double x(int sample) {
    return left + sampleWidth * (sample - first);
  }
}
