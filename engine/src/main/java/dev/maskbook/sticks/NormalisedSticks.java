package dev.maskbook.sticks;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Sticks without the liberties that people take: a diffusion wire drawn through its transistors is
 * cut at them, a contact knows its diffusion, and one that was given twice is there once.
 *
 * @param origins for each element, its position in the sticks as they were drawn
 */
record NormalisedSticks(Sticks sticks, List<Integer> origins) {
  static NormalisedSticks of(Sticks drawn, Set<Integer> eitherDiffusion) {
    Parts parts = new Parts(drawn);
    parts.requireSparse();
    List<Sticks.Element> elements = new ArrayList<>();
    List<Integer> origins = new ArrayList<>();
    Set<Sticks.Element> contacts = new HashSet<>();
    for (int i = 0; i < drawn.elements().size(); i++) {
      Sticks.Element element = drawn.elements().get(i);
      if (element instanceof Sticks.Wire wire && wire.conductor().isActive()) {
        elements.addAll(cut(wire, parts));
      } else if (element instanceof Sticks.Contact contact) {
        boolean onP =
            eitherDiffusion.contains(i)
                && parts.at(contact.at(), Conductor.P_DIFFUSION).findAny().isPresent();
        Conductor below = onP ? Conductor.P_DIFFUSION : contact.below();
        Sticks.Contact known =
            new Sticks.Contact(below, contact.at(), contact.net(), contact.offset());
        if (contacts.add(known)) {
          elements.add(known);
        }
      } else {
        elements.add(element);
      }
      origins.addAll(Collections.nCopies(elements.size() - origins.size(), i));
    }
    return new NormalisedSticks(new Sticks(drawn.name(), elements), origins);
  }

  int origin(int element) {
    return origins.get(element);
  }

  private static List<Sticks.Wire> cut(Sticks.Wire wire, Parts parts) {
    Box lines = Elements.lines(wire);
    Comparator<Point> along = GridLines.LEFT_TO_RIGHT;
    List<Sticks.Fet> crossed =
        parts
            .fets(lines)
            .filter(fet -> Conductor.diffusion(fet.polarity()).equals(wire.conductor()))
            .filter(fet -> (fet.isHorizontal() ? lines.height() : lines.width()) == 0)
            .sorted(Comparator.comparing(fet -> fet.gate().at(), along))
            .toList();
    if (crossed.isEmpty()) {
      return List.of(wire);
    }
    List<Point> ends = new ArrayList<>(List.of(new Point(lines.left(), lines.bottom())));
    crossed.forEach(fet -> ends.addAll(List.of(fet.source().at(), fet.drain().at())));
    ends.add(new Point(lines.right(), lines.top()));
    List<Sticks.Wire> pieces = new ArrayList<>();
    for (int i = 0; i < ends.size(); i += 2) {
      Point from = ends.get(i);
      Point to = ends.get(i + 1);
      if (along.compare(from, to) < 0) {
        pieces.add(new Sticks.Wire(wire.conductor(), from, to, wire.widthNm(), wire.net()));
      }
    }
    return pieces;
  }
}
