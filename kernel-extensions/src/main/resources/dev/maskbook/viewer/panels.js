// The controls and panels around the masks.

function layerSwitches(geometry, changed) {
  const toggle = (title, colours, items) => {
    const box = element("input", {
      type: "checkbox",
      change() {
        items.forEach((item) => (item.shown = box.checked));
        changed();
      },
    });
    box.checked = items[0].shown;
    const swatches = colours.map((colour) => element("i", { class: "paper", style: `background:${colour}` }));
    return element("label", {}, box, swatches, title);
  };
  const tint = ({ colour, opacity }) => `color-mix(in srgb, ${colour} ${100 * opacity}%, white)`;
  const switches = [...new Set(geometry.paints.map(({ paint }) => paint.title))].map((title) => {
    const items = geometry.paints.filter(({ paint }) => paint.title === title);
    const { paint, implant } = items[0];
    return implant ? toggle("n-, p-diffusion", [paint, implant.paint].map(tint), items) : toggle(title, [tint(paint)], items);
  });
  return [...switches, ...geometry.lit.map((region) => toggle(region.title, [region.colour], [region]))];
}

function netField(names, choice, reveal) {
  const field = element("input", {
    list: "nets",
    size: 10,
    placeholder: "net",
    "aria-label": "Choose a net",
    change() {
      // A bus's name chooses all its bits.
      choice.choose(names.filter((name) => name === field.value || name.startsWith(field.value + "[")));
      reveal();
    },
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
    const { stage } = drawing(scene.schematic, null, "Schematic", choice);
    stage.style.cssText = "";
    stage.classList.add("schematic");
    panels.push(stage);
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
