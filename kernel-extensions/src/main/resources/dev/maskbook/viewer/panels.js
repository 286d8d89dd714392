// The controls and panels around the masks.

// The legend. Its swatches pass through the theme's filter, as the masks do.
function layerSwitches(geometry, changed) {
  const swatch = ({ title, colour, opacity }) =>
    group(element("i", { class: "paper", style: `background:color-mix(in srgb, ${colour} ${100 * opacity}%, white)` }), title);
  const toggle = (paint, items) => {
    const box = element("input", {
      type: "checkbox",
      change() {
        items.forEach((item) => (item.shown = box.checked));
        changed();
      },
    });
    box.checked = items[0].shown;
    return element("label", {}, box, swatch(paint));
  };
  const switches = [...new Set(geometry.paints.map(({ paint }) => paint.title))].flatMap((title) => {
    const items = geometry.paints.filter(({ paint }) => paint.title === title);
    const { paint, implant } = items[0];
    // These are all one mask, so they have one switch.
    const others = implant ? [implant.paint, ...geometry.taps.map((tap) => ({ ...tap, opacity: paint.opacity }))] : [];
    return [toggle(paint, items), ...others.map(swatch)];
  });
  const regions = geometry.lit.map((region) => toggle({ ...region, opacity: 0.8 }, [region]));
  return [...switches, ...regions, swatch({ title: "chosen net", colour: LIT, opacity: 0.9 })];
}

function netField(names, choice, reveal, status) {
  const find = () => {
    const wanted = field.value.trim();
    // A bus's name chooses all its bits.
    const nets = names.filter((name) => name === wanted || name.startsWith(wanted + "["));
    if (nets.length || !wanted) {
      choice.choose(wanted ? nets : []);
      return reveal();
    }
    const [low, half] = [wanted.toLowerCase(), wanted.slice(0, Math.ceil(wanted.length / 2)).toLowerCase()];
    const like = [...new Set([...names.filter((name) => name.toLowerCase().includes(low)), ...names.filter((name) => name.toLowerCase().startsWith(half))])];
    const hint = like.length ? `Did you mean ${like.slice(0, 3).join(" or ")}?` : "Synthesis may have removed or renamed it.";
    status.replaceChildren(element("span", { class: "fault" }, `There is no net '${wanted}' in these masks. ${hint}`));
  };
  const field = element("input", {
    type: "text",
    list: "nets",
    size: 10,
    placeholder: "net",
    "aria-label": "Choose a net",
    change: find,
    keydown: (event) => event.key === "Enter" && find(),
  });
  choice.listen((nets) => (field.value = nets.size === 1 ? [...nets][0] : nets.size ? field.value : ""));
  return group(field, element("datalist", { id: "nets" }, names.slice(0, 2000).map((value) => element("option", { value }))));
}

// Buttons that go through some steps, round and round.
function stepper(title, steps, visit) {
  let at = -1;
  const counter = element("span", {}, `${title} (${steps.length})`);
  const go = (by) => {
    at = at < 0 && by < 0 ? steps.length - 1 : (at + by + steps.length) % steps.length;
    counter.textContent = `${title} ${at + 1}/${steps.length}`;
    visit(steps[at]);
  };
  const name = title.toLowerCase();
  return { go, control: group(button("‹", `Back in the ${name}`, () => go(-1)), counter, button("›", `On in the ${name}`, () => go(1))) };
}

function specPanel({ text, words }, choice) {
  const netsOf = new Map(words);
  const quoted = [...netsOf.keys()].sort((a, b) => b.length - a.length).map((word) => word.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&"));
  const pieces = quoted.length ? text.split(new RegExp(`(?<![\\p{L}\\p{N}_])(${quoted.join("|")})(?![\\p{L}\\p{N}_])`, "u")) : [text];
  const panel = element("pre", { class: "spec", tabindex: 0, "aria-label": "Spec" });
  pieces.forEach((piece, i) => panel.append(i % 2 ? element("span", { click: () => choice.choose(netsOf.get(piece)) }, piece) : piece));
  choice.listen((nets) => {
    for (const word of panel.children) word.classList.toggle("lit", netsOf.get(word.textContent).some((net) => nets.has(net)));
    const first = panel.querySelector(".lit");
    if (first && Math.abs(first.offsetTop - panel.scrollTop - panel.clientHeight / 2) > panel.clientHeight / 2 - 16) {
      panel.scrollTop = first.offsetTop - 16;
    }
  });
  return panel;
}

function sidePanels(scene, choice) {
  const panels = scene.spec ? [specPanel(scene.spec, choice)] : [];
  if (scene.schematic) {
    const view = new Drawing("Schematic", choice);
    const { stage } = view;
    view.open(scene.schematic);
    stage.style.cssText = "";
    stage.classList.add("schematic");
    panels.push(stage, element("div", { class: "bar quiet" }, view.camera.buttons(" the schematic"), view.hint));
    choice.listen(() => view.reveal());
    const outputs = new Map(scene.gates);
    choice.listen((nets) => {
      const holders = [...nets].map((net) => outputs.get(net.replace(/\/[^/]*$/, "")));
      for (const part of stage.querySelectorAll("[data-net][transform]")) {
        part.classList.toggle("holds", holders.includes(part.dataset.net));
      }
    });
  }
  return panels;
}
