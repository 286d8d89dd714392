package dev.maskbook.layout.die;

import dev.maskbook.technology.Layer;
import java.util.List;

/**
 * The lines in one direction on which wires may run: those of the finest metal. A coarser metal
 * uses every so many of them, counted from line 0.
 */
public record Lattice(int originNm, int pitchNm) {
  /** The lines of the vertical or the horizontal metals, half a pitch from an edge of the rows. */
  static Lattice of(boolean vertical, int edgeNm, Die die, MacroLibrary library) {
    List<Layer> metals = Die.running(vertical, die.metals(), library);
    int pitch = library.tracks(metals.get(metals.size() - 1)).pitchNm();
    return new Lattice(edgeNm + library.technology().half(pitch), pitch);
  }

  public int at(int line) {
    return originNm + line * pitchNm;
  }

  /** The last line at or before a place. */
  public int floor(int nm) {
    return Math.floorDiv(nm - originNm, pitchNm);
  }

  public int ceiling(int nm) {
    return floor(nm + pitchNm - 1);
  }

  /** The nearest of every so many lines. */
  public int nearest(int nm, int stride) {
    return stride * Math.floorDiv(nm - originNm + stride * pitchNm / 2, stride * pitchNm);
  }

  /** How many lines lie between the tracks of a pitch. */
  public int stride(int trackPitchNm) {
    return (trackPitchNm + pitchNm - 1) / pitchNm;
  }
}
