// Pans and zooms a stage by pointer, wheel and keyboard. A box is [left, top, right, bottom], with y downwards.
class Camera {
  scale = 1;
  #x = 0;
  #y = 0;
  #framed;

  // Handlers: moved(), and if wanted tapped(point, event) and pointed(point).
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

  // Shows a box with a margin in pixels, and keeps it shown while the stage changes size.
  frame(box, margin = 0, most = this.mostScale) {
    this.#framed = { box, margin, most };
    this.#refit();
  }

  fit() {
    this.frame(this.whole, this.handlers.margin, this.handlers.mostFitted);
  }

  zoom(factor, at = this.size.map((length) => length / 2)) {
    const before = this.toWorld(at);
    this.scale = Math.max(this.#fitting(this.whole, 0) / 4, Math.min(this.mostScale, this.scale * factor));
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

  buttons() {
    return group(
      button("+", "Zoom in", () => this.zoom(1.5)),
      button("−", "Zoom out", () => this.zoom(1 / 1.5)),
      button("Fit", "Show all", () => this.fit()),
    );
  }

  #fitting([left, top, right, bottom], margin) {
    const [width, height] = this.size.map((length) => Math.max(20, length - 2 * margin));
    return Math.min(width / (right - left || 1), height / (bottom - top || 1));
  }

  #refit() {
    if (!this.size[0]) return;
    if (this.#framed) {
      const { box, margin, most } = this.#framed;
      this.scale = Math.min(most, this.#fitting(box, margin));
      [this.#x, this.#y] = [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];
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
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    event.stopPropagation();
    action();
    if (event.key.startsWith("Arrow")) this.handlers.pointed?.(this.toWorld(this.size.map((length) => length / 2)));
  }

  #followPointer() {
    let held = null;
    this.stage.addEventListener("pointerdown", (event) => {
      if (event.button === 0) held = { at: this.#within(event), dragged: false };
    });
    this.stage.addEventListener("pointermove", (event) => {
      const at = this.#within(event);
      if (!held || !event.buttons) {
        this.handlers.pointed?.(this.toWorld(at));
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
