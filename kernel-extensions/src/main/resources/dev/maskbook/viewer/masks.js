// The mask viewer. Without geometry, which very large masks lack, it shows the raster and how to draw a part.

const MASK_KEYS = "Drag or arrows: pan. Click, then wheel, or + − 0: zoom. Click or Enter: choose a net. n, p: step.";

const MOST_BOXES_PER_FRAME = 20000;

class MaskViewer {
  #pending = false;
  #measuring = false;
  #slow = false;
  #settling;

  constructor(scene, png, choice) {
    Object.assign(this, { scene, choice });
    const [left, top, width] = scene.raster;
    this.state = {
      bounds: unpackBox(scene.bounds),
      geometry: scene.geometry && new Geometry(scene.geometry),
      raster: { image: png, box: [left, -top, left + width, -top + (width * png.naturalHeight) / png.naturalWidth] },
      faults: (scene.faults ?? []).map((fault) => ({ ...fault, box: unpackBox(fault.box) })),
      chosen: [],
      tape: [],
    };
    const canvas = element("canvas");
    this.state.ports = new PortNames(this.state.geometry?.labels ?? [], this.state.bounds, scene.lambdaNm, canvas.getContext("2d"));
    this.readout = element("div", { class: "readout", role: "status" });
    const hide = () => this.readout.replaceChildren();
    const label = `${scene.title}. ${MASK_KEYS}`;
    this.stage = element("div", { class: "stage paper masks", role: "application", "aria-label": label, pointerleave: hide, blur: hide }, canvas, this.readout);
    this.status = element("div", { class: "status", role: "status" });
    this.region = element("code", { title: "This line draws the part in view as a figure of its own" });
    this.steppers = this.#steppers();
    this.camera = new Camera(this.stage, this.state.bounds, 80 / scene.lambdaNm, {
      margin: this.state.ports.margins,
      mostFitted: 8 / scene.lambdaNm,
      moved: () => this.#moved(),
      pointed: (point, pixel) => this.#describe(point, pixel),
      tapped: (point) => this.#tap(point),
      keys: {
        Enter: () => this.#tap(this.camera.toWorld(this.camera.size.map((length) => length / 2))),
        Escape: () => choice.choose([]),
        ...(this.steppers.length ? { n: () => this.steppers[0].go(1), p: () => this.steppers[0].go(-1) } : {}),
      },
    });
    this.painter = new Painter(canvas, this.camera, scene.lambdaNm, scene.unit);
    this.camera.fit();
    choice.listen((nets) => {
      this.state.chosen = this.state.geometry?.boxesOf(nets) ?? [];
      const absent = this.state.geometry && !this.state.chosen.length ? " (not in these masks)" : "";
      this.status.textContent = nets.size ? `Chosen: ${[...nets].slice(0, 12).join(", ")}${nets.size > 12 ? ` and ${nets.size - 12} more` : ""}${absent}` : "";
      this.repaint();
    });
  }

  // Masks that take long to paint are moved as a bitmap until the view comes to rest.
  #moved() {
    if (!this.#slow) return this.repaint();
    const [painted, view, scale] = [this.painter.view, this.camera.visible, this.camera.scale];
    const shift = [0, 1].map((axis) => (painted[axis] - view[axis]) * scale + "px");
    this.painter.canvas.style.transform = `translate(${shift}) scale(${(painted[2] - painted[0]) / (view[2] - view[0])})`;
    clearTimeout(this.#settling);
    this.#settling = setTimeout(() => this.repaint(), 150);
  }

  repaint() {
    if (this.#pending) return;
    this.#pending = true;
    requestAnimationFrame(() => {
      this.#pending = false;
      if (!this.stage.clientWidth) return;
      this.#slow = this.painter.paint(this.state) > MOST_BOXES_PER_FRAME;
      this.painter.canvas.style.transform = "";
      const [view, whole] = [this.camera.visible, this.state.bounds];
      const edges = [Math.max(view[0], whole[0]), -Math.min(view[3], whole[3]), Math.min(view[2], whole[2]), -Math.max(view[1], whole[1])];
      const command = `%masks ${this.scene.design ?? "NAME"} --region ${edges.map((nm) => this.#length(Math.round(nm / this.scene.lambdaNm) * this.scene.lambdaNm))}`;
      this.region.textContent = this.state.geometry && String(hull(view, whole)) === String(view) ? "" : command;
    });
  }

  // Brings the chosen nets into view, if they are not.
  reveal() {
    if (!this.state.chosen.length) return;
    const view = this.camera.visible;
    const box = this.state.chosen.reduce(hull).slice(0, 4);
    if (String(hull(view, box)) !== String(view)) this.camera.frame(box, 48, this.camera.scale);
  }

  measureButton() {
    const control = button("Measure", "Measure between two clicks", () => {
      this.#measuring = !this.#measuring;
      control.setAttribute("aria-pressed", this.#measuring);
      this.state.tape = [];
      this.status.textContent = this.#measuring ? "Click two points." : "";
      this.repaint();
    });
    return control;
  }

  #steppers() {
    const faults = this.state.faults;
    const showFault = (fault) => {
      faults.forEach((each) => (each.current = each === fault));
      this.camera.frame(fault.box, 80, 12 / this.scene.lambdaNm);
      this.status.textContent = fault.text;
    };
    const showStep = (step) => {
      this.choice.choose([step.net]);
      this.reveal();
      this.status.textContent = step.text;
    };
    return [["Violations", faults, showFault], ["Critical path", this.scene.path ?? [], showStep]]
      .filter(([, steps]) => steps.length)
      .map((tour) => stepper(...tour));
  }

  // In the technology's unit: to a tenth of a λ, or to the nanometre.
  #length(nm) {
    const { unit } = this.scene;
    return +(nm / unit.nm).toFixed(unit.key === "um" ? 3 : 1);
  }

  #tap(point) {
    if (this.#measuring) {
      const grid = this.scene.gridNm;
      const end = point.map((nm) => Math.round(nm / grid) * grid);
      this.state.tape = this.state.tape.length === 1 ? [this.state.tape[0], end] : [end];
      this.repaint();
      if (this.state.tape.length === 2) this.#measured();
    } else if (this.state.geometry) {
      const { net } = this.state.geometry.at(point);
      this.choice.choose(net === undefined ? [] : [net]);
    }
  }

  #measured() {
    const { tape } = this.state;
    const unit = this.scene.unit.symbol;
    const [across, up] = [0, 1].map((axis) => this.#length(Math.abs(tape[1][axis] - tape[0][axis])));
    this.status.textContent = `Measured ${across} ${unit} across, ${up} ${unit} up. `;
    if (this.scene.design && (across || up)) {
      const ends = tape.flatMap(([x, y]) => [this.#length(x), this.#length(-y)]);
      this.status.append("To cut here: ", element("code", {}, `%section ${this.scene.design} --line ${ends}`));
    }
  }

  // The readout follows the pointer, on the side that has more of the stage in the window.
  #describe(point, [x, y]) {
    const { geometry } = this.state;
    const unit = this.scene.unit.symbol;
    const { net, layer, cell, transistor } = geometry?.at(point) ?? {};
    const facts = [`(${this.#length(point[0])}, ${this.#length(-point[1])}) ${unit}`];
    if (net !== undefined) facts.push(`net ${net} on ${layer}`);
    else if (layer) facts.push(layer);
    if (cell) facts.push(`cell ${cell.name}`);
    if (transistor) {
      const [gate, drain, source] = transistor.ends.map((end) => geometry.names[end]);
      const size = `${this.#length(transistor.width)}/${this.#length(transistor.length)} ${unit}`;
      facts.push(`${transistor.polarity}-transistor ${transistor.name}, ${size}, gate ${gate}, between ${drain} and ${source}`);
    }
    this.readout.textContent = facts.join(" · ");
    const { top, bottom } = this.stage.getBoundingClientRect();
    const isAbove = top + y > (Math.max(0, top) + Math.min(innerHeight, bottom)) / 2;
    this.readout.style.left = `${Math.max(0, Math.min(x + 12, this.stage.clientWidth - this.readout.offsetWidth))}px`;
    this.readout.style.top = `${isAbove ? y - 14 - this.readout.offsetHeight : y + 20}px`;
  }
}

function maskFigure(scene, png, choice) {
  const viewer = new MaskViewer(scene, png, choice);
  const { geometry, bounds } = viewer.state;
  const panels = geometry ? sidePanels(scene, choice) : [];
  const tallness = (bounds[3] - bounds[1]) / (bounds[2] - bounds[0] || 1);
  viewer.stage.style.height = `${Math.max(320, Math.min(560, viewer.state.ports.margins[1] + viewer.state.ports.margins[3] + 560 * tallness))}px`;
  const legend = geometry
    ? layerSwitches(geometry, () => viewer.repaint())
    : "These masks are too large to send whole. Zoom in on a part, and run the line above to see it in full.";
  return [
    element("div", { class: "bar" }, element("b", {}, scene.title), viewer.region),
    element(
      "div",
      { class: "bar" },
      viewer.camera.buttons(),
      viewer.measureButton(),
      geometry ? netField(geometry.names, choice, () => viewer.reveal(), viewer.status) : [],
      viewer.steppers.map(({ control }) => control),
      saveButtons(scene, png),
    ),
    viewer.status,
    element(
      "div",
      { class: "views" },
      element("div", { class: "main" }, viewer.stage, element("div", { class: "bar legend" }, legend)),
      panels.length ? element("div", { class: `side${scene.schematic ? " wide" : ""}` }, panels) : [],
    ),
    element("div", { class: "quiet" }, MASK_KEYS),
    ...scene.captions.map((caption) => element("div", { class: "fault" }, caption)),
  ];
}
