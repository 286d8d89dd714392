// Flattens the cells that MaskScene lists. Lengths are in nanometres, with y downwards as on the screen.

function unpackBoxes(numbers, [mirrored, turns, dx, dy] = [0, 0, 0, 0]) {
  const place = (x, up) => {
    const y = mirrored ? -up : up;
    const [across, along] = turns === 0 ? [x, y] : turns === 1 ? [-y, x] : turns === 2 ? [-x, -y] : [y, -x];
    return [dx + across, -(dy + along)];
  };
  const boxes = [];
  for (let i = 0, x = 0, y = 0; i < numbers.length; i += 4) {
    x += numbers[i];
    y += numbers[i + 1];
    const [ax, ay] = place(x, y);
    const [bx, by] = place(x + numbers[i + 2], y + numbers[i + 3]);
    boxes.push([Math.min(ax, bx), Math.min(ay, by), Math.max(ax, bx), Math.max(ay, by)]);
  }
  return boxes;
}

const unpackBox = (numbers, transform) => unpackBoxes(numbers, transform)[0];
const holds = (box, [x, y]) => box[0] <= x && x <= box[2] && box[1] <= y && y <= box[3];
const overlap = (a, b) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
const area = (box) => (box[2] - box[0]) * (box[3] - box[1]);
const hull = (a, b) => [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[2], b[2]), Math.max(a[3], b[3])];

class Geometry {
  // By layer. A conductor's box has its net's number as a fifth element.
  layers = new Map();
  uses = [];

  constructor({ cells, uses, nets, names, paints, transistors, labels, lit, taps }) {
    Object.assign(this, { names, paints });
    this.labels = labels.map(([text, x, y]) => ({ text, x, y: -y }));
    this.lit = lit.map((region) => ({ ...region, boxes: unpackBoxes(region.boxes), shown: true }));
    this.taps = taps.map((tap) => ({ ...tap, boxes: unpackBoxes(tap.boxes) }));
    this.transistors = transistors.map(([box, name, polarity, width, length, ...ends]) => {
      return { box: unpackBox(box), name, polarity, width, length, ends };
    });
    let next = 0;
    for (const [number, ...transform] of uses) {
      const cell = cells[number];
      this.uses.push({ name: cell.name, box: unpackBox(cell.bounds, transform) });
      for (const [layer, conducts, numbers] of cell.layers) {
        if (!this.layers.has(layer)) this.layers.set(layer, []);
        for (const box of unpackBoxes(numbers, transform)) {
          if (conducts) box.push(nets[next++]);
          this.layers.get(layer).push(box);
        }
      }
    }
  }

  boxesOn(layer) {
    return this.layers.get(layer) ?? [];
  }

  boxesOf(nets) {
    const chosen = this.names.map((name) => nets.has(name));
    return [...this.layers.values()].flatMap((boxes) => boxes.filter((box) => chosen[box[4]]));
  }

  // The uppermost net that is shown at a point, the innermost cell, and the transistor.
  at(point) {
    let found = {};
    for (const { layer, paint, implant } of this.paints.filter((each) => each.shown)) {
      const box = this.boxesOn(layer).find((each) => each[4] >= 0 && holds(each, point));
      const tap = implant && this.taps.find(({ boxes }) => boxes.some((each) => holds(each, point)));
      if (box || tap) found = { net: box && this.names[box[4]], layer: tap?.title ?? (implant ? "diffusion" : paint.title) };
    }
    const cell = this.uses.filter((use) => holds(use.box, point)).sort((a, b) => area(a.box) - area(b.box))[0];
    return { ...found, cell, transistor: this.transistors.find((device) => holds(device.box, point)) };
  }
}
