// The ports' names. Those at an edge are written outside it, spread out, each with a line to its place.

const LINE = 13;
const LEAD = 12;
const LONGEST_NAME = 150;

class PortNames {
  // Left, top, right, bottom, and those far from every edge.
  #sides = [[], [], [], [], []];

  constructor(labels, bounds, lambdaNm, pen) {
    Object.assign(this, { bounds, pen });
    pen.font = FONT;
    const reach = Math.max(8 * lambdaNm, (bounds[2] - bounds[0]) / 50);
    for (const label of labels) {
      const gaps = [label.x - bounds[0], label.y - bounds[1], bounds[2] - label.x, bounds[3] - label.y, reach];
      this.#sides[gaps.indexOf(Math.min(...gaps))].push({ ...label, width: pen.measureText(label.text).width + 6 });
    }
    // Along the top and the bottom, a few names lie flat, and many stand on end.
    this.upright = this.#sides.map((names, side) => side % 2 === 1 && names.reduce((sum, name) => sum + name.width, 0) > 240);
    this.margins = this.#sides.slice(0, 4).map((names, side) => {
      const widest = names.reduce((most, name) => Math.max(most, name.width), 0);
      const depth = side % 2 === 0 || this.upright[side] ? Math.min(LONGEST_NAME, widest) : LINE;
      return (side < 2 ? RULER : 0) + LEAD + depth + 6;
    });
  }

  // Takes the view, its size in pixels, and what turns a place in the masks into pixels.
  draw(view, size, toScreen) {
    const edges = [...toScreen(this.bounds.slice(0, 2)), ...toScreen(this.bounds.slice(2))];
    const inView = (names) => names.filter(({ x, y }) => holds(view, [x, y])).map((name) => ({ ...name, at: toScreen([name.x, name.y]) }));
    const taken = [];
    for (const side of [0, 2, 1, 3]) this.#side(inView(this.#sides[side]), side, edges, size, taken);
    for (const name of inView(this.#sides[4])) {
      const left = Math.max(RULER, Math.min(size[0] - name.width, name.at[0] - name.width / 2));
      for (let tries = 0; tries < 40; tries++) {
        const top = name.at[1] - LINE / 2 + (tries % 2 ? -1 : 1) * Math.ceil(tries / 2) * LINE;
        const box = [left, top, left + name.width, top + LINE];
        if (top < RULER || box[3] > size[1] || taken.some((other) => overlap(box, other))) continue;
        this.#write(name, box, false, taken);
        break;
      }
    }
  }

  #side(all, side, edges, size, taken) {
    const along = 1 - (side % 2);
    const flat = along === 0 && !this.upright[side];
    // The corners are left to the names on the left and the right.
    const [from, to] = along ? [RULER, size[1]] : [this.margins[0], size[0] - this.margins[2]];
    const names = this.#gathered(all.sort((a, b) => a.at[along] - b.at[along]), flat ? all.length : Math.floor((to - from) / LINE));
    const lengths = names.map((name) => (flat ? name.width : LINE));
    const starts = [];
    names.forEach((name, i) => starts.push(Math.max(name.at[along] - lengths[i] / 2, i ? starts[i - 1] + lengths[i - 1] : from)));
    for (let i = names.length - 1; i >= 0; i--) starts[i] = Math.min(starts[i], (starts[i + 1] ?? to) - lengths[i]);
    names.forEach((name, i) => {
      const depth = flat ? LINE : name.width;
      const outside = side < 2 ? edges[side] - LEAD - depth : edges[side] + LEAD;
      const across = Math.max(RULER, Math.min(size[1 - along] - depth, outside));
      const box = along ? [across, starts[i], across + depth, starts[i] + LINE] : [starts[i], across, starts[i] + lengths[i], across + depth];
      this.#write(name, box, this.upright[side], taken);
    });
  }

  // Where there are more names than lines, neighbours share a line that counts them, until the view is zoomed in.
  #gathered(names, lines) {
    const each = Math.ceil(names.length / Math.max(1, lines));
    return names.flatMap((name, i) => {
      if (i % each) return [];
      const more = Math.min(each, names.length - i) - 1;
      const text = more ? `${name.text} +${more}` : name.text;
      return { ...name, text, width: this.pen.measureText(text).width + 6 };
    });
  }

  #write({ text, at }, box, upright, taken) {
    const pen = this.pen;
    taken.push(box);
    pen.save();
    pen.strokeStyle = "#202124";
    pen.lineWidth = 0.6;
    pen.beginPath();
    pen.moveTo(...at);
    pen.lineTo(...at.map((place, axis) => Math.max(box[axis], Math.min(box[axis + 2], place))));
    pen.stroke();
    pen.fillStyle = "#ffffffd0";
    pen.fillRect(box[0], box[1], box[2] - box[0], box[3] - box[1]);
    pen.fillStyle = "#202124";
    pen.translate(box[0], box[upright ? 3 : 1]);
    pen.rotate(upright ? -Math.PI / 2 : 0);
    pen.fillText(text, 3, LINE / 2 + 0.5);
    pen.restore();
  }
}
