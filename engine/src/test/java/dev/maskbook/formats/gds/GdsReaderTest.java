package dev.maskbook.formats.gds;

import static dev.maskbook.testing.GdsRecords.array;
import static dev.maskbook.testing.GdsRecords.box;
import static dev.maskbook.testing.GdsRecords.cell;
import static dev.maskbook.testing.GdsRecords.element;
import static dev.maskbook.testing.GdsRecords.ints;
import static dev.maskbook.testing.GdsRecords.layer;
import static dev.maskbook.testing.GdsRecords.library;
import static dev.maskbook.testing.GdsRecords.record;
import static dev.maskbook.testing.GdsRecords.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.geometry.Box;
import dev.maskbook.masks.Label;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Monitor;
import dev.maskbook.testing.MaskReaderContract;
import dev.maskbook.testing.Samples;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;

class GdsReaderTest extends MaskReaderContract {
  private static final String TWO = "4120000000000000";
  private static final String NINETY = "425a000000000000";

  private static Masks gds(byte[] bytes) {
    return GdsReader.read("f.gds", bytes, null, Samples.SCN3ME, Monitor.NONE);
  }

  private static String reference(String cell, String records) {
    return element(Gds.SREF, text(Gds.SNAME, cell) + records, 3000, 0);
  }

  @Override
  protected String suffix() {
    return "gds";
  }

  @Override
  protected String sample() {
    return null;
  }

  @Override
  protected byte[] bytes() {
    String wire = layer(49) + record(Gds.PATHTYPE, "0002") + ints(Gds.WIDTH, 20);
    String turned = record(Gds.STRANS, "8000") + record(Gds.MAG, TWO) + record(Gds.ANGLE, NINETY);
    return library(
        cell("a", element(Gds.PATH, wire, 10, 10, 50, 10) + box(43, 90, 30) + box(46, 30, 90))
            + cell(
                "b",
                array("a", 1, 2, 100)
                    + reference("a", turned)
                    + element(Gds.TEXT, layer(49) + text(Gds.STRING, "Größe"), 10, 10)));
  }

  @Test
  void readsPathsArraysAndMagnificationInOtherUnitsAndPaddedToATapeBlock() {
    Masks masks = gds(Arrays.copyOf(bytes(), 2048));
    assertThat(masks.region(Samples.SCN3ME.cellMetal()).boxes())
        .containsExactlyInAnyOrder(
            new Box(0, 0, 600, 200), new Box(0, 1000, 600, 1200), new Box(30000, 0, 30400, 1200));
    assertThat(masks.top().labels()).extracting(Label::text).containsExactly("Größe");
  }

  @Test
  void aLabelInAnotherEncodingIsRefusedAndNotGuessedAt() {
    String windows1251 = record(Gds.STRING, "e2f5eee4");
    byte[] file = library(cell("a", element(Gds.TEXT, layer(49) + windows1251, 10, 10)));
    assertThatThrownBy(() -> gds(file)).hasMessageContainingAll("byte", "not UTF-8");
  }

  @Test
  void aFileCutAtAnyByteIsRefused() {
    byte[] whole = bytes();
    for (int length = 4; length < whole.length; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThatThrownBy(() -> gds(cut)).hasMessageContainingAll("f.gds, byte ", "cut short");
    }
  }

  @Test
  void refusesWhatMasksCannotMean() {
    String leaf = cell("a", box(49, 90, 90));
    Map.of(
            "contains itself", reference("b", ""),
            "c is not defined", reference("c", ""),
            "not slanted", reference("a", record(Gds.ANGLE, TWO)),
            "must be positive", reference("a", record(Gds.MAG, "0000000000000000")),
            "has no end", record(Gds.BOUNDARY, "") + reference("a", ""))
        .forEach(
            (message, elements) ->
                assertThatThrownBy(() -> gds(library(leaf + cell("b", elements))))
                    .hasMessageContainingAll("f.gds, byte ", message));
  }
}
