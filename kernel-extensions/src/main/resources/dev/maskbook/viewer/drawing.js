// An SVG or raster picture on a stage. Whatever has a data-net attribute can be chosen, and is lit when it is.

// A picture opens whole if its text is then this many pixels high, and else only in part. Schematics are all text.
const LEAST_TEXT = 6;
const LEAST_SCHEMATIC_TEXT = 8.5;
const TALLEST_PART = 480;

class Drawing {
  #parts = [];

  // A click on a folded module goes to opened(path).
  constructor(title, choice, opened) {
    this.choice = choice;
    this.stage = element("div", { class: "stage paper", role: "img", "aria-label": title });
    this.hint = element("span", { class: "hint" });
    this.camera = new Camera(this.stage, [0, 0, 1, 1], 20, {
      mostFitted: 1,
      keys: { Escape: () => choice.choose([]) },
      moved: () => this.#moved(),
      tapped: (point, event) => {
        const module = event.target.closest("[data-module]");
        const part = event.target.closest("[data-net]");
        if (module) opened?.(module.dataset.module);
        else if (this.#parts.length) choice.choose(part?.dataset.net ? Drawing.#nets(part) : []);
      },
    });
    choice.listen(() => this.#light());
  }

  // A bus stands for its bits.
  static #nets(part) {
    return part.dataset.bits?.split(" ") ?? [part.dataset.net];
  }

  // Shows SVG markup, or else the PNG, from the start.
  open(markup, png) {
    this.show(markup, png);
    const [, , width, height] = this.camera.whole;
    this.stage.style.maxWidth = `${width}px`;
    this.stage.style.aspectRatio = `${width}/${height}`;
    const sizes = [...this.picture.querySelectorAll("text[font-size]")].map((text) => parseFloat(text.getAttribute("font-size")));
    const usual = sizes.sort((a, b) => a - b)[sizes.length >> 1] * (width / this.picture.viewBox?.baseVal.width);
    const isSchematic = this.picture.querySelector("[data-net][transform]");
    const least = (isSchematic ? LEAST_SCHEMATIC_TEXT : LEAST_TEXT) / usual || 0;
    const readable = least && LEAST_SCHEMATIC_TEXT / usual;
    this.stage.style.minHeight = `${Math.min(TALLEST_PART, height * least)}px`;
    this.stage.style.maxHeight = isSchematic ? `${1.4 * TALLEST_PART}px` : "";
    this.camera.handlers.mostFitted = Math.max(1, least);
    this.camera.start(least, readable, () => this.#firstPort());
  }

  // Changes the picture under the camera.
  show(markup, png) {
    this.picture = markup
      ? document.importNode(new DOMParser().parseFromString(markup, "image/svg+xml").documentElement, true)
      : element("img", { src: png.src, alt: "", draggable: "false" });
    const [width, height] = markup
      ? ["width", "height"].map((side) => parseFloat(this.picture.getAttribute(side)))
      : [png.naturalWidth, png.naturalHeight];
    if (markup && !this.picture.hasAttribute("viewBox")) this.picture.setAttribute("viewBox", `0 0 ${width} ${height}`);
    this.#parts = [...this.picture.querySelectorAll("[data-net]:not([data-net=''])")];
    for (const wire of this.#parts.filter((part) => !part.hasAttribute("transform"))) {
      const halo = wire.querySelector("path")?.cloneNode();
      halo?.setAttribute("class", "halo");
      wire.prepend(halo ?? "");
    }
    this.camera.whole = [0, 0, width, height];
    this.stage.replaceChildren(this.picture);
    this.#light();
    this.#moved();
  }

  // Where the leftmost symbol lies, since the corner of a large schematic may be empty.
  #firstPort() {
    const places = [...this.picture.querySelectorAll("[data-net][transform]")].map((part) => part.transform.baseVal[0].matrix);
    const first = places.sort((a, b) => a.e - b.e)[0];
    return first ? (first.f * this.camera.whole[2]) / this.picture.viewBox.baseVal.width : 0;
  }

  // Pans to a chosen net that is out of view.
  reveal() {
    const stage = this.stage.getBoundingClientRect();
    const boxes = this.#parts.filter((part) => part.matches(".lit[transform]")).map((part) => part.getBoundingClientRect());
    const inView = (box) => box.right > stage.left && box.left < stage.right && box.bottom > stage.top && box.top < stage.bottom;
    if (boxes.length && !boxes.some(inView)) {
      this.camera.pan(stage.x + stage.width / 2 - boxes[0].x, stage.y + stage.height / 2 - boxes[0].y);
    }
  }

  #light() {
    for (const part of this.#parts) part.classList.toggle("lit", Drawing.#nets(part).some((net) => this.choice.nets.has(net)));
  }

  #moved() {
    if (!this.picture || !this.stage.clientWidth) return;
    const [left, top, right, bottom] = this.camera.visible;
    const { scale, whole } = this.camera;
    this.picture.style.cssText = `left:${-left * scale}px;top:${-top * scale}px;width:${whole[2] * scale}px;height:${whole[3] * scale}px`;
    const isPart = Math.max(left, top, whole[2] - right, whole[3] - bottom) > 2;
    this.hint.textContent = isPart ? "This is a part. Drag it, or press Fit." : "";
  }
}
