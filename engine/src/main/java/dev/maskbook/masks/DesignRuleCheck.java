package dev.maskbook.masks;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Edge;
import dev.maskbook.geometry.Pieces;
import dev.maskbook.geometry.Region;
import dev.maskbook.geometry.Transform;
import dev.maskbook.run.Monitor;
import dev.maskbook.run.Parallel;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Material;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Rule;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Checks flattened masks against every rule of their technology, by looking out from each edge.
 * Distances are Euclidean.
 */
final class DesignRuleCheck {
  private final Materials materials;
  private final Technology technology;
  private final Monitor monitor;

  private DesignRuleCheck(Materials materials, Monitor monitor) {
    this.materials = materials;
    this.technology = materials.masks().technology();
    this.monitor = monitor;
  }

  static List<Violation> of(Materials materials, Monitor monitor) {
    DesignRuleCheck check = new DesignRuleCheck(materials, monitor);
    Findings unreadable = new Findings();
    materials
        .masks()
        .top()
        .walk(
            Transform.IDENTITY,
            (cell, transform) ->
                cell.unreadable()
                    .forEach(shape -> unreadable.add(shape.at(transform.apply(shape.place())))));
    List<Violation> violations = new ArrayList<>(unreadable.list());
    List<Supplier<List<Violation>>> jobs = new ArrayList<>();
    check.technology.layers().forEach(layer -> jobs.add(() -> check.offGrid(layer).toList()));
    List<Rule> rules = check.technology.rules();
    AtomicInteger started = new AtomicInteger();
    for (Rule rule : rules) {
      jobs.add(
          () -> {
            monitor.progress(
                "Checking design rules", (double) started.getAndIncrement() / rules.size());
            return report(rule.id(), rule.describe(check.technology), check.places(rule)).toList();
          });
    }
    Parallel.all(jobs).forEach(violations::addAll);
    materials.forgetRules();
    return violations;
  }

  /** One violation for each group of places that touch. */
  private static Stream<Violation> report(String rule, String message, List<Box> places) {
    Region listed = Region.of(places.stream().limit(Findings.MOST_PLACES).map(Box::solid).toList());
    return Stream.concat(
        new Pieces(listed).bounds().stream().map(place -> new Violation(rule, message, place)),
        places.stream()
            .skip(Findings.MOST_PLACES)
            .limit(1)
            .map(place -> Findings.more(new Violation(rule, message, place))));
  }

  private Stream<Violation> offGrid(Layer layer) {
    int grid = technology.gridNm();
    List<Box> places = new ArrayList<>();
    materials
        .of(layer)
        .forEachBox(
            box -> {
              if (box.left() % grid != 0
                  || box.right() % grid != 0
                  || box.bottom() % grid != 0
                  || box.top() % grid != 0) {
                places.add(box);
              }
            });
    return report(
        "grid", layer.key() + " must lie on the " + technology.format(grid) + " grid", places);
  }

  private List<Box> places(Rule rule) {
    if (rule instanceof Rule.Width width) {
      Region region = materials.of(width.material());
      Region outside = Region.of(region.bounds().grow(width.minNm() + 1)).minus(region);
      return tooClose(outside, outside, width.minNm(), Region.EMPTY, true);
    }
    if (rule instanceof Rule.Spacing spacing) {
      return spacing(spacing);
    }
    if (rule instanceof Rule.WideSpacing spacing) {
      return wideSpacing(spacing);
    }
    if (rule instanceof Rule.Enclosure enclosure) {
      return unenclosed(enclosure);
    }
    if (rule instanceof Rule.Butting butting) {
      return tooShort(butting);
    }
    if (rule instanceof Rule.Antenna antenna) {
      return Antennas.of(antenna, materials, monitor);
    }
    if (rule instanceof Rule.Overhang overhang) {
      return overhang(overhang);
    }
    if (rule instanceof Rule.Flat flat) {
      Region ground = materials.of(flat.ground());
      return materials.of(flat.cut()).boxes().stream()
          .filter(
              cut ->
                  ground.overlaps(cut.grow(flat.minNm())) && !ground.covers(cut.grow(flat.minNm())))
          .toList();
    }
    if (rule instanceof Rule.Stagger stagger) {
      Region cuts = materials.of(stagger.cut());
      // Contacts to unlike diffusion are never taken for one.
      Region apart =
          stagger.cut().is(Role.ACTIVE_CONTACT)
              ? cuts.and(materials.of(Role.NSELECT))
              : Region.EMPTY;
      return Stream.of(apart, cuts.minus(apart))
          .flatMap(alike -> staggered(alike, stagger).stream())
          .toList();
    }
    return new PieceRules(materials, monitor).places(rule);
  }

  private List<Box> unenclosed(Rule.Enclosure rule) {
    Region inner = materials.subject(rule.inner(), rule.exemption());
    Region outer = materials.of(rule.outer());
    Material waived = rule.exemption().waived();
    List<Box> places = new ArrayList<>();
    inner.forEachBox(
        box -> {
          monitor.checkpoint();
          Box halo = box.grow(rule.minNm());
          if (places.size() > Findings.MOST_PLACES || outer.covers(halo)) {
            return;
          }
          Region bare = Region.of(halo).minus(Region.of(outer.boxesIn(halo)));
          if (waived != null) {
            bare = bare.minus(Region.of(materials.of(waived).boxesIn(halo)));
          }
          bare.boxes().stream()
              .filter(part -> !rule.round() || box.isCloserThan(Math.max(1, rule.minNm()), part))
              .forEach(places::add);
        });
    return places;
  }

  private List<Box> tooShort(Rule.Butting rule) {
    Region own = materials.of(rule.material());
    Region other = materials.of(rule.other());
    List<Box> places = new ArrayList<>();
    own.forEachEdge(
        edge -> {
          for (Box touching : other.boxesIn(edge.strip(1))) {
            Edge butted = edge.beside(touching);
            if (!own.covers(butted.strip(-rule.minNm()))
                || other.overlaps(butted.strip(-rule.betweenNm()))) {
              places.add(butted.strip(-rule.minNm()));
            }
          }
        });
    return places;
  }

  private List<Box> staggered(Region cuts, Rule.Stagger rule) {
    int pad = technology.padSize(rule.cut(), rule.cut().below());
    List<Box> gaps = new ArrayList<>();
    for (Box cut : new Pieces(cuts).bounds()) {
      monitor.checkpoint();
      if (gaps.size() > Findings.MOST_PLACES) {
        break;
      }
      // The wider look takes in every near cut whole.
      for (Box other : cuts.boxesIn(cut.grow(rule.minNm() + pad))) {
        int across = Math.abs(other.left() - cut.left());
        int up = Math.abs(other.bottom() - cut.bottom());
        int offset = Math.min(across, up);
        if (offset > 0 && offset < pad && other.touches(cut.grow(rule.minNm() - 1))) {
          gaps.add(cut.between(other));
        }
      }
    }
    return gaps;
  }

  private List<Box> spacing(Rule.Spacing rule) {
    Region from = materials.subject(rule.from(), rule.exemption());
    Material waived = rule.exemption().waived();
    Region to =
        waived == null
            ? materials.of(rule.to())
            : materials.of(rule.to()).minus(materials.of(waived));
    Material abuts = rule.abuts();
    List<Box> places =
        tooClose(
            from,
            to,
            rule.minNm(),
            abuts == null ? Region.EMPTY : materials.of(abuts),
            abuts == null && from.equals(to));
    if (abuts == null && !rule.from().equals(rule.to())) {
      places.addAll(from.and(to).boxes());
    }
    return places;
  }

  /** Other pieces keep off all of the wide part, and its own piece keeps off its open edges. */
  private List<Box> wideSpacing(Rule.WideSpacing rule) {
    Region all = materials.of(rule.layer());
    Region wide = all.widerThan(rule.widerThanNm());
    List<Box> gaps = tooClose(wide, all, rule.minNm(), all, false);
    if (!wide.isEmpty()) {
      Pieces pieces = materials.pieces(rule.layer());
      for (Box box : wide.boxes()) {
        monitor.checkpoint();
        int own = pieces.at(box);
        all.boxesIn(box.grow(rule.minNm())).stream()
            .filter(other -> pieces.at(other) != own && box.isCloserThan(rule.minNm(), other))
            .forEach(other -> gaps.add(box.between(other)));
      }
    }
    return gaps;
  }

  /**
   * The gaps from an edge of one region to the other region that are too narrow, ahead of the edge
   * or around an outer corner. A mutual gap can be seen from both its sides, so one will do.
   */
  private List<Box> tooClose(
      Region from, Region to, int distance, Region abutting, boolean mutual) {
    List<Box> gaps = new ArrayList<>();
    if (distance == 0 || to.isEmpty()) {
      return gaps;
    }
    from.forEachEdge(
        whole -> {
          monitor.checkpoint();
          boolean backwards =
              whole.facing() == Edge.Facing.LEFT || whole.facing() == Edge.Facing.DOWN;
          if ((mutual && backwards) || gaps.size() > Findings.MOST_PLACES) {
            return;
          }
          for (Edge edge : abutting.isEmpty() ? List.of(whole) : whole.clearOf(abutting)) {
            // Nearly every edge has nothing near it, which takes one look to see.
            if (!to.overlaps(
                edge.part(edge.from() - distance, edge.to() + distance).strip(distance))) {
              continue;
            }
            int before = isCorner(edge, edge.from() - 1, from, abutting) ? distance : 0;
            int after = isCorner(edge, edge.to(), from, abutting) ? distance : 0;
            Box line = edge.strip(0);
            for (Box other :
                to.boxesIn(edge.part(edge.from() - before, edge.to() + after).strip(distance))) {
              if (line.isCloserThan(distance, other)) {
                gaps.add(line.between(other));
              }
            }
          }
        });
    return gaps;
  }

  /** Whether the material behind an edge stops at the given place along it. */
  private static boolean isCorner(Edge edge, int along, Region material, Region abutting) {
    Box behind = edge.part(along, along + 1).strip(-1);
    return !material.overlaps(behind) && !abutting.overlaps(behind);
  }

  private List<Box> overhang(Rule.Overhang rule) {
    Region layer = materials.of(rule.layer());
    Region crossing = materials.of(rule.layer().is(Role.POLY) ? Role.BARE_ACTIVE : Role.FIELD_POLY);
    List<Box> places = new ArrayList<>();
    materials
        .of(Role.GATE)
        .forEachEdge(
            whole ->
                whole.clearOf(crossing).stream()
                    .map(edge -> edge.strip(rule.minNm()))
                    .filter(strip -> !layer.covers(strip))
                    .forEach(places::add));
    return places;
  }
}
