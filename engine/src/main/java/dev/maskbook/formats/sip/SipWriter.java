package dev.maskbook.formats.sip;

import static dev.maskbook.sticks.SticksCheck.place;

import dev.maskbook.formats.Provenance;
import dev.maskbook.sticks.Elements;
import dev.maskbook.sticks.Sticks;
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
    List<String> nets = Elements.nets(element).stream().map(SipWriter::atom).toList();
    if (element instanceof Sticks.Wire wire) {
      String layer = Vocabulary.word(Vocabulary.LAYERS, wire.conductor());
      String width = technology.number(wire.widthNm());
      fact("wire", layer, place(wire.from()), place(wire.to()), width, nets.get(0));
    } else if (element instanceof Sticks.Contact contact) {
      String type = Vocabulary.word(Vocabulary.CONTACTS, contact.below());
      String offset = Vocabulary.word(Vocabulary.OFFSETS, contact.offset());
      fact("cont", type, place(contact.at()), offset, nets.get(0));
    } else if (element instanceof Sticks.Pin pin) {
      fact(
          "pin", Vocabulary.word(Vocabulary.LAYERS, pin.conductor()), place(pin.at()), nets.get(0));
    } else if (element instanceof Sticks.Fet fet) {
      String gate = place(fet.gate().at());
      String type = Vocabulary.word(Vocabulary.TRANSISTORS, fet.polarity());
      String points = String.join(", ", place(fet.source().at()), gate, place(fet.drain().at()));
      String length = technology.number(Math.max(fet.lengthNm(), technology.width(Role.POLY)));
      fact(
          "trans", type, points, technology.number(fet.widthNm()), length, String.join(", ", nets));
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
