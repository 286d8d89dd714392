package dev.maskbook.flow.export;

import dev.maskbook.circuit.sizing.Sizing;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.FinishedDie;
import dev.maskbook.flow.Level;
import dev.maskbook.flow.Power;
import dev.maskbook.flow.TimingVerdict;
import dev.maskbook.formats.Provenance;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.geometry.Box;
import dev.maskbook.layout.Layout;
import dev.maskbook.logic.twolevel.Cover;
import dev.maskbook.technology.LengthUnit;
import dev.maskbook.technology.Technology;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** Collects a design's headline figures. Scripts depend on the keys, so they only ever grow. */
public final class Summary {
  private Summary() {}

  /** The figures of the levels up to one. The sticks have all those of the masks but the energy. */
  public static Map<String, Object> of(Design design, Level last) {
    Map<String, Object> figures = new LinkedHashMap<>();

    figures.put("name", design.name());
    if (design.has(Level.LOGIC)) {
      figures.put("inputs", design.logic().inputs().size());
      figures.put("outputs", design.logic().outputs().size());
      if (last != Level.LOGIC && design.has(Level.GATES)) {
        Gates gates =
            last.compareTo(Level.STICKS) >= 0
                ? design.die().map(FinishedDie::gates).orElse(design.gates())
                : design.gates();
        figures.put("gates", gates.cells());
        figures.put("depth", gates.depth());
      } else if (!design.has(Level.GATES)) {
        Cover cover = design.minimize().cover();
        figures.put("terms", cover.terms());
        figures.put("literals", cover.literals());
        figures.put("connections", cover.connections());
      }
      figures.put("registers", design.logic().flatten().registers().size());
    }
    if (design.isProcessor()) {
      figures.putAll(design.processor().summary());
    }
    if (last.compareTo(Level.CIRCUIT) >= 0) {
      figures.put("transistors", design.circuit().transistors().size());
    }
    if (last.compareTo(Level.STICKS) >= 0) {
      addMasks(design, last == Level.MASKS, figures);
    }
    Provenance provenance = design.provenance();
    figures.put("version", provenance.version());
    figures.put("technology", provenance.technology());
    if (design.has(Level.STICKS)) {
      figures.put("library", provenance.library());
      figures.put("style", provenance.style());
      figures.put("seed", provenance.seed());
    }
    return Collections.unmodifiableMap(figures);
  }

  private static void addMasks(Design design, boolean withEnergy, Map<String, Object> figures) {
    Technology technology = design.technology();
    Box bounds = design.masks().bounds();
    figures.put("width_lambda", technology.toLambda(bounds.width()));
    figures.put("height_lambda", technology.toLambda(bounds.height()));
    figures.put("area_lambda2", design.masks().areaLambda2());
    figures.put("width_um", LengthUnit.MICRON.of(bounds.width()));
    figures.put("height_um", LengthUnit.MICRON.of(bounds.height()));
    figures.put("area_um2", LengthUnit.MICRON.ofArea(bounds.area()));
    if (design.has(Level.STICKS)) {
      double cellsUm2 = LengthUnit.MICRON.ofArea(design.layout().cellAreaNm2());
      figures.put("cell_area_um2", cellsUm2);
      figures.put("fill", cellsUm2 / LengthUnit.MICRON.ofArea(bounds.area()));
      Layout.Routing routing = design.layout().routing();
      figures.put("rows", routing.rows());
      figures.put("wire_lambda", (double) routing.wireNm() / technology.lambdaNm());
      figures.put("vias", routing.vias());
    }
    if (design.timingIfAny().isPresent()) {
      figures.put("delay_ns", design.timing().delayNs());
    }
    design.die().ifPresent(die -> die.delayNs().ifPresent(ns -> figures.put("delay_ns", ns)));
    if (withEnergy && figures.containsKey("delay_ns") && Power.whyNone(design).isEmpty()) {
      figures.put("energy_pj", design.power().energyPj());
    }
    if (design.sizing().isPresent()) {
      Sizing sizing = design.sizing().get();
      figures.put("initial_delay_ns", sizing.initialDelayNs());
      figures.put("size", sizing.size());
      figures.put("met", sizing.met());
      sizing.leastDelayNs().ifPresent(least -> figures.put("least_delay_ns", least));
    }
    Constraints due = design.settings().recipe().constraints();
    if (due.hasDeadline()) {
      figures.put("met", design.isMet());
      design
          .timingIfAny()
          .map(timing -> timing.slackNs(due))
          .filter(Double::isFinite)
          .ifPresent(slackNs -> figures.put("setup_slack_ns", slackNs));
    }
    Collection<TimingVerdict> verdicts =
        design
            .die()
            .map(die -> die.verdicts().values())
            .orElseGet(() -> design.signoff().stream().toList());
    for (TimingVerdict verdict : verdicts) {
      verdict
          .slacks()
          .forEach((key, ns) -> figures.merge(key, ns, (a, b) -> Math.min((Double) a, (Double) b)));
      if (!design.settings().conditions().constraints().directives().isEmpty()) {
        figures.put("met", design.isMet());
      }
    }
    figures.put("clean", design.check().isClean());
  }
}
