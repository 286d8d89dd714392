package dev.maskbook.formats.vcd;

import dev.maskbook.circuit.simulation.Waveforms;
import dev.maskbook.formats.values.Notation;
import dev.maskbook.source.ValueType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Writes waveforms as a value change dump (IEEE 1364), which GTKWave and Surfer show. */
public final class VcdWriter {
  /** The simulation has no delays, so a step's length is only for show. */
  private static final int STEP_NS = 10;

  private static final int CODE_CHARACTERS = 26;

  /** Some bits of a trace that the dump holds as one variable. */
  private record Variable(String name, ValueType type, Waveforms.Trace trace, int offset) {
    String value(int sample) {
      return trace.bits(sample).substring(offset, offset + type.bits()).toLowerCase(Locale.ROOT);
    }
  }

  private VcdWriter() {}

  public static String write(Waveforms waveforms, String version) {
    List<Variable> variables = new ArrayList<>();
    waveforms
        .traces()
        .forEach(trace -> declare(new Variable(trace.name(), trace.type(), trace, 0), variables));
    StringBuilder text = new StringBuilder("$version Maskbook " + version + " $end\n");
    text.append(
        "$comment Each step is shown as " + STEP_NS + " ns; delays are not simulated. $end\n");
    text.append("$timescale 1ns $end\n$scope module " + reference(waveforms.name()) + " $end\n");
    Set<String> taken = new HashSet<>();
    for (int i = 0; i < variables.size(); i++) {
      Variable variable = variables.get(i);
      String name = reference(variable.name());
      while (!taken.add(name)) {
        name += "_";
      }
      String range =
          variable.type() instanceof ValueType.Row row
              ? " [" + row.left() + ":" + row.right() + "]"
              : "";
      text.append(
          "$var wire " + variable.type().bits() + " " + code(i) + " " + name + range + " $end\n");
    }
    text.append("$upscope $end\n$enddefinitions $end\n");
    String[] shown = new String[variables.size()];
    long interval = STEP_NS / waveforms.samplesPerStep();
    for (int sample = 0; sample < waveforms.samples(); sample++) {
      text.append('#').append(sample * interval).append(sample == 0 ? "\n$dumpvars\n" : "\n");
      for (int i = 0; i < shown.length; i++) {
        String value = variables.get(i).value(sample);
        if (!value.equals(shown[i])) {
          text.append(value.length() == 1 ? value : "b" + value + " ").append(code(i)).append('\n');
          shown[i] = value;
        }
      }
      text.append(sample == 0 ? "$end\n" : "");
    }
    return text.append('#').append(waveforms.samples() * interval).append('\n').toString();
  }

  /** A dump knows only bits and vectors, so structures and rows of rows are taken apart. */
  private static void declare(Variable whole, List<Variable> variables) {
    ValueType type = whole.type();
    int offset = whole.offset();
    if (type instanceof ValueType.Sequence sequence) {
      declare(new Variable(whole.name(), sequence.element(), whole.trace(), offset), variables);
    } else if (type instanceof ValueType.Structure structure) {
      for (ValueType.Field field : structure.fields()) {
        declare(
            new Variable(whole.name() + "_" + field.name(), field.type(), whole.trace(), offset),
            variables);
        offset += field.type().bits();
      }
    } else if (type instanceof ValueType.Row row && !Notation.isNumeric(row)) {
      for (int i = 0; i < row.length(); i++) {
        int index = row.left() + i * Integer.signum(row.right() - row.left());
        int start = offset + i * row.element().bits();
        declare(
            new Variable(whole.name() + "_" + index, row.element(), whole.trace(), start),
            variables);
      }
    } else {
      variables.add(whole);
    }
  }

  /** A name is one word of printable ASCII, and must not look like a keyword. */
  private static String reference(String name) {
    return name.replaceAll("[^!-~]|\\$", "_");
  }

  private static String code(int index) {
    String last = String.valueOf((char) ('A' + index % CODE_CHARACTERS));
    return index < CODE_CHARACTERS ? "!" + last : code(index / CODE_CHARACTERS - 1) + last;
  }
}
