// Paints masks on a canvas, with rulers along its top and left.

const RULER = 20;
const FONT = "11px sans-serif";
const LIT = "#e6007e";
const ALARM = "#e00000";

class Painter {
  #filled = 0;
  #scratch = element("canvas").getContext("2d");

  constructor(canvas, camera, lambdaNm, unit) {
    Object.assign(this, { canvas, camera, lambdaNm, unit, pen: canvas.getContext("2d") });
  }

  // Draws the geometry or else the raster, then the chosen boxes, the faults and the tape measure.
  // Returns how many boxes were in view.
  paint({ bounds, geometry, raster, ports, chosen, faults, tape }) {
    this.#filled = 0;
    this.view = this.camera.visible;
    this.density = window.devicePixelRatio;
    for (const canvas of [this.canvas, this.#scratch.canvas]) {
      [canvas.width, canvas.height] = this.camera.size.map((length) => Math.ceil(length * this.density));
    }
    if (geometry) this.#masks(geometry, chosen, bounds);
    const pen = this.pen;
    pen.globalAlpha = 1;
    pen.scale(this.density, this.density);
    pen.font = FONT;
    pen.textBaseline = "middle";
    if (!geometry) pen.drawImage(raster.image, ...this.#rectangle(raster.box));
    ports.draw(this.view, this.camera.size, (point) => this.#rectangle(point).slice(0, 2));
    const taken = [];
    for (const fault of faults) this.#fault(fault, taken);
    if (tape.length) this.#tape(tape);
    this.#rulers();
    return this.#filled;
  }

  #masks(geometry, chosen, bounds) {
    const regions = chosen.length ? [] : geometry.lit.filter((region) => region.shown);
    const dimming = chosen.length || regions.length ? 0.3 : 1;
    const layer = (opacity, draw) => {
      this.#scratch.clearRect(0, 0, this.canvas.width, this.canvas.height);
      this.#scratch.globalCompositeOperation = "source-over";
      draw();
      this.pen.globalAlpha = opacity;
      this.pen.drawImage(this.#scratch.canvas, 0, 0);
    };
    this.pen.save();
    this.pen.beginPath();
    this.pen.rect(...this.#rectangle(bounds).map((length) => length * this.density));
    this.pen.clip();
    for (const { layer: key, paint, implant } of geometry.paints.filter((each) => each.shown)) {
      layer(paint.opacity * dimming, () => {
        this.#fill(geometry.boxesOn(key), paint.colour);
        this.#scratch.globalCompositeOperation = "source-atop";
        if (implant) this.#fill(geometry.boxesOn(implant.layer), implant.paint.colour);
        for (const { boxes, colour } of implant ? geometry.taps : []) this.#fill(boxes, colour);
      });
    }
    for (const { boxes, colour } of regions) layer(0.8, () => this.#fill(boxes, colour));
    if (chosen.length) layer(0.9, () => this.#fill(chosen, LIT));
    this.pen.restore();
  }

  // Edges are rounded to pixels once λ is large enough, or seams would show between abutting boxes.
  #fill(boxes, colour) {
    const [left, top, right, bottom] = this.view;
    const scale = this.camera.scale * this.density;
    const snap = scale * this.lambdaNm >= 1 ? Math.round : (value) => value;
    this.#scratch.fillStyle = colour;
    for (const box of boxes) {
      if (box[2] < left || box[0] > right || box[3] < top || box[1] > bottom) continue;
      this.#filled++;
      const x = snap((box[0] - left) * scale);
      const y = snap((box[1] - top) * scale);
      this.#scratch.fillRect(x, y, snap((box[2] - left) * scale) - x, snap((box[3] - top) * scale) - y);
    }
  }

  #rectangle([left, top, right = left, bottom = top]) {
    const scale = this.camera.scale;
    return [(left - this.view[0]) * scale, (top - this.view[1]) * scale, (right - left) * scale, (bottom - top) * scale];
  }

  // Writes a fault's tag above a point, unless that would cover an earlier one.
  #tag(text, [left, bottom], taken) {
    const box = [left, bottom - 14, left + this.pen.measureText(text).width + 6, bottom];
    if (taken.some((other) => overlap(box, other))) return;
    taken.push(box);
    this.pen.fillStyle = ALARM;
    this.pen.fillRect(left, box[1], box[2] - left, 14);
    this.pen.fillStyle = "#ffffff";
    this.pen.fillText(text, left + 3, box[1] + 7.5);
  }

  #fault({ box, tag, current }, taken) {
    const [x, y, width, height] = this.#rectangle(box);
    this.pen.strokeStyle = ALARM;
    this.pen.lineWidth = current ? 4 : 2;
    this.pen.strokeRect(x - 3, y - 3, width + 6, height + 6);
    if (tag) this.#tag(tag, [x - 4, y - 5], taken);
  }

  #tape(ends) {
    this.pen.strokeStyle = "#000000";
    this.pen.lineWidth = 1.5;
    this.pen.beginPath();
    for (const [x, y] of ends.map((end) => this.#rectangle(end))) {
      this.pen.lineTo(x, y);
      this.pen.strokeRect(x - 2, y - 2, 4, 4);
    }
    this.pen.stroke();
  }

  #rulers() {
    const pen = this.pen;
    const [width, height] = this.camera.size;
    const perUnit = this.camera.scale * this.unit.nm;
    const decade = 10 ** Math.floor(Math.log10(60 / perUnit));
    const step = Math.max(this.lambdaNm / this.unit.nm, decade * [1, 2, 5, 10].find((factor) => factor * decade * perUnit >= 60));
    pen.fillStyle = "#f1f3f4";
    pen.fillRect(0, 0, width, RULER);
    pen.fillRect(0, 0, RULER, height);
    pen.fillStyle = "#3c4043";
    pen.fillText(this.unit.symbol, (RULER - pen.measureText(this.unit.symbol).width) / 2, 10);
    for (const axis of [0, 1]) {
      const start = this.view[axis] / this.unit.nm;
      for (let mark = Math.ceil(start / step) * step; mark * this.unit.nm < this.view[axis + 2]; mark += step) {
        const along = Math.round((mark - start) * perUnit);
        if (along < RULER + 30 * axis) continue;
        pen.save();
        pen.translate(axis ? 0 : along, axis ? along : 0);
        pen.rotate((-axis * Math.PI) / 2);
        pen.fillRect(0, 6, 1, RULER - 6);
        pen.fillText(String(+(axis ? -mark : mark).toFixed(3)), 3, 10);
        pen.restore();
      }
    }
  }
}
