// Small helpers for building the viewer. Strings become text nodes, never markup.

function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") made.addEventListener(name, value);
    else made.setAttribute(name, value);
  }
  made.append(...children.flat());
  return made;
}

function button(text, title, click) {
  return element("button", { type: "button", title, "aria-label": title, click }, text);
}

function group(...children) {
  return element("span", { class: "group" }, ...children);
}

// The nets that are chosen, by name. Figures of one design on a page choose together.
class Choice {
  nets = new Set();
  #listeners = [];

  constructor(host, design) {
    this.host = host;
    this.design = design;
    host.addEventListener("maskbook-choose", ({ detail }) => {
      if (detail.from !== host && (design === undefined || detail.design !== design)) return;
      this.nets = new Set(detail.nets);
      this.#listeners.forEach((listener) => listener(this.nets));
    });
  }

  listen(listener) {
    this.#listeners.push(listener);
  }

  choose(nets) {
    const detail = { from: this.host, design: this.design, nets };
    for (const figure of document.querySelectorAll(".maskbook-figure")) {
      figure.dispatchEvent(new CustomEvent("maskbook-choose", { detail }));
    }
  }
}
