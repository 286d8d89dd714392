// Pans and zooms a stage by pointer, wheel and keyboard. A box is [left, top, right, bottom], with y downwards.
class Camera {
  scale = 1;
  #x = 0;
  #y = 0;
  #framed;

  // Handlers: moved(), and if wanted tapped(point, event) and pointed(point, pixel).
  constructor(stage, whole, mostScale, handlers) {
    Object.assign(this, { stage, whole, mostScale, handlers });
    this.#framed = { box: whole, margin: 0, most: mostScale };
    stage.tabIndex = 0;
    new ResizeObserver(() => this.#refit()).observe(stage);
    stage.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    stage.addEventListener("keydown", (event) => this.#key(event));
    stage.addEventListener("dblclick", (event) => this.zoom(2, this.#within(event)));
    this.#followPointer();
  }

  get size() {
    return [this.stage.clientWidth, this.stage.clientHeight];
  }

  get visible() {
    return [...this.toWorld([0, 0]), ...this.toWorld(this.size)];
  }

  toWorld([x, y]) {
    const [width, height] = this.size;
    return [this.#x + (x - width / 2) / this.scale, this.#y + (y - height / 2) / this.scale];
  }

  // Shows a box, and keeps it shown while the stage changes size. The margin is in pixels: one, or one for each side.
  frame(box, margin = 0, most = this.mostScale) {
    this.#framed = { box, margin, most };
    this.#refit();
  }

  fit() {
    this.frame(this.whole, this.handlers.margin, this.handlers.mostFitted);
  }

  // Shows all, unless the scale would be under the least. Then it shows the left end, at the readable scale, around level().
  start(least, readable, level) {
    this.#framed = { box: this.whole, margin: 0, most: this.handlers.mostFitted, part: { least, readable, level } };
    this.#refit();
  }

  zoom(factor, at = this.size.map((length) => length / 2)) {
    const before = this.toWorld(at);
    this.scale = Math.max(this.#fitting(this.whole, [0, 0, 0, 0]) / 4, Math.min(this.mostScale, this.scale * factor));
    const after = this.toWorld(at);
    this.pan((after[0] - before[0]) * this.scale, (after[1] - before[1]) * this.scale);
  }

  pan(right, down) {
    const [left, top, wholeRight, bottom] = this.whole;
    this.#x = Math.max(left, Math.min(wholeRight, this.#x - right / this.scale));
    this.#y = Math.max(top, Math.min(bottom, this.#y - down / this.scale));
    this.#framed = null;
    this.handlers.moved();
  }

  buttons(of = "") {
    return group(
      button("+", "Zoom in" + (of && " on" + of), () => this.zoom(1.5)),
      button("−", "Zoom out" + (of && " of" + of), () => this.zoom(1 / 1.5)),
      button("Fit", "Show all" + (of && " of" + of), () => this.fit()),
    );
  }

  #fitting([left, top, right, bottom], margins) {
    const [width, height] = this.size.map((length, axis) => Math.max(20, length - margins[axis] - margins[axis + 2]));
    return Math.min(width / (right - left || 1), height / (bottom - top || 1));
  }

  #refit() {
    if (!this.size[0]) return;
    if (this.#framed) {
      const { box, margin, most, part } = this.#framed;
      const margins = Array.isArray(margin) ? margin : Array(4).fill(margin);
      this.scale = Math.min(most, this.#fitting(box, margins));
      [this.#x, this.#y] = [0, 1].map((axis) => (box[axis] + box[axis + 2] + (margins[axis + 2] - margins[axis]) / this.scale) / 2);
      if (part && this.scale < 0.99 * part.least) {
        this.scale = part.readable;
        const [across, down] = this.size.map((length) => length / 2 / this.scale);
        this.#x = Math.min(this.#x, across);
        if (down < this.#y) this.#y = Math.max(down, Math.min(box[3] - down, part.level()));
      }
    }
    this.handlers.moved();
  }

  #within(event) {
    const { left, top } = this.stage.getBoundingClientRect();
    return [event.clientX - left - this.stage.clientLeft, event.clientY - top - this.stage.clientTop];
  }

  // The wheel goes on scrolling the notebook until the picture is clicked.
  #wheel(event) {
    if (!event.ctrlKey && !this.stage.matches(":focus")) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
    this.zoom(Math.exp(-Math.max(-150, Math.min(150, pixels)) / 300), this.#within(event));
  }

  #key(event) {
    const action = {
      "+": () => this.zoom(1.5),
      "=": () => this.zoom(1.5),
      "-": () => this.zoom(1 / 1.5),
      0: () => this.fit(),
      ArrowLeft: () => this.pan(40, 0),
      ArrowRight: () => this.pan(-40, 0),
      ArrowUp: () => this.pan(0, 40),
      ArrowDown: () => this.pan(0, -40),
      ...this.handlers.keys,
    }[event.key];
    // Shift is part of typing a plus sign, but Shift+Enter runs the cell.
    if (!action || event.ctrlKey || event.metaKey || event.altKey || (event.shiftKey && event.key.length > 1)) return;
    event.preventDefault();
    event.stopPropagation();
    action();
    if (event.key.startsWith("Arrow")) this.#point(this.size.map((length) => length / 2));
  }

  #point(at) {
    this.handlers.pointed?.(this.toWorld(at), at);
  }

  #followPointer() {
    let held = null;
    this.stage.addEventListener("pointerdown", (event) => {
      if (event.button === 0) held = { at: this.#within(event), dragged: false };
    });
    this.stage.addEventListener("pointermove", (event) => {
      const at = this.#within(event);
      if (!held || !event.buttons) {
        this.#point(at);
      } else if (held.dragged || Math.hypot(at[0] - held.at[0], at[1] - held.at[1]) > 3) {
        this.stage.setPointerCapture(event.pointerId);
        this.pan(at[0] - held.at[0], at[1] - held.at[1]);
        held = { at, dragged: true };
      }
    });
    this.stage.addEventListener("pointerup", (event) => {
      if (held && !held.dragged) this.handlers.tapped?.(this.toWorld(this.#within(event)), event);
      held = null;
    });
  }
}
