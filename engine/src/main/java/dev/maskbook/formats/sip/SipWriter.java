package dev.maskbook.formats.sip;

import dev.maskbook.formats.Provenance;
import dev.maskbook.sticks.Sticks;
import dev.maskbook.sticks.SticksCheck;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Writes sticks as SIP. Wells and selects are left out, since whoever reads it draws them again.
 */
public final class SipWriter {
  private static final Pattern PLAIN = Pattern.compile("[a-z]\\w*");

  private final Technology technology;
  private final StringBuilder text = new StringBuilder();

  private SipWriter(Technology technology) {
    this.technology = technology;
  }

  public static String write(List<Sticks> cells, Technology technology, Provenance provenance) {
    SipWriter writer = new SipWriter(technology);
    writer.text.append("% ").append(provenance).append('\n');
    for (Sticks cell : cells) {
      writer.text.append('\n');
      writer.fact("cell", atom(cell.name()));
      cell.elements().forEach(writer::element);
    }
    return writer.text.toString();
  }

  private void element(Sticks.Element element) {
    if (element instanceof Sticks.Wire wire) {
      fact(
          "wire",
          Vocabulary.word(Vocabulary.LAYERS, wire.conductor()),
          SticksCheck.place(wire.from()),
          SticksCheck.place(wire.to()),
          technology.number(wire.widthNm()),
          atom(wire.net()));
    } else if (element instanceof Sticks.Contact contact) {
      fact(
          "cont",
          Vocabulary.word(Vocabulary.CONTACTS, contact.below()),
          SticksCheck.place(contact.at()),
          Vocabulary.word(Vocabulary.OFFSETS, contact.offset()),
          atom(contact.net()));
    } else if (element instanceof Sticks.Pin pin) {
      fact(
          "pin",
          Vocabulary.word(Vocabulary.LAYERS, pin.conductor()),
          SticksCheck.place(pin.at()),
          atom(pin.net()));
    } else if (element instanceof Sticks.Fet fet) {
      String gate = SticksCheck.place(fet.gate().at());
      fact(
          "trans",
          Vocabulary.word(Vocabulary.TRANSISTORS, fet.polarity()),
          SticksCheck.place(fet.source().at()),
          gate,
          SticksCheck.place(fet.drain().at()),
          technology.number(fet.widthNm()),
          technology.number(Math.max(fet.lengthNm(), technology.width(Role.POLY))),
          atom(fet.source().net()),
          atom(fet.gate().net()),
          atom(fet.drain().net()));
      if (fet.growth() != Sticks.Growth.CENTRED) {
        fact("grow", gate, Vocabulary.word(Vocabulary.GROWTHS, fet.growth()));
      }
      if (!fet.name().isEmpty()) {
        fact("parameter", atom(fet.name()), gate);
      }
    }
  }

  private void fact(String name, String... arguments) {
    text.append(name).append('(').append(String.join(", ", arguments)).append(").\n");
  }

  private static String atom(String name) {
    if (name.isEmpty()) {
      return Vocabulary.UNKNOWN_NET;
    }
    return PLAIN.matcher(name).matches()
        ? name
        : "'" + name.replaceAll("[\\p{Cc}\\\\]", "_").replace("'", "''") + "'";
  }
}
