// Replaces a figure's PNG by the viewer. The shadow root keeps out the page's styles and MathJax.

async function unpacked(packed) {
  const bytes = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

function plainFigure(scene, png, choice) {
  const view = new Drawing(scene.title, choice);
  view.open(scene.svg, png);
  return [view.stage, element("div", { class: "bar quiet" }, view.camera.buttons(), saveButtons(scene, png), view.hint)];
}

// A control keeps the keys that work it. All others go on to JupyterLab, which cannot see into the shadow root.
function shareKeys(host, root) {
  root.addEventListener("keydown", (event) => {
    const control = event.target;
    const command = event.ctrlKey || event.metaKey || event.altKey;
    const isOwn = control.matches("input[type=text]")
      ? command ? /^([acvxyz]|Arrow.*|Backspace)$/i.test(event.key) : !(event.shiftKey && event.key === "Enter")
      : !command && !event.shiftKey && control.matches("button, input, select, .spec") && /^(Enter| |Arrow.*|Home|End|Page.*)$/.test(event.key);
    if (isOwn) event.stopPropagation();
  });
  // JupyterLab turns its shortcuts off while a text field has the focus, so it must hear of moves inside the figure.
  root.addEventListener("focusin", ({ relatedTarget }) => {
    if (root.contains(relatedTarget)) host.dispatchEvent(new FocusEvent("focusin", { bubbles: true }));
  });
}

async function start(host, packed) {
  const png = host.querySelector("img");
  const scene = await unpacked(packed);
  if (!png.complete) await new Promise((loaded) => png.addEventListener("load", loaded));
  if (host.shadowRoot) return;
  const choice = new Choice(host, scene.design);
  const parts = (scene.bounds ? maskFigure : scene.frames ? replayFigure : scene.sheets ? sheetFigure : plainFigure)(scene, png, choice);
  const root = host.attachShadow({ mode: "open" });
  root.append(element("style", {}, scene.style), ...parts);
  shareKeys(host, root);
}
