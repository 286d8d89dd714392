// Replaces a figure's PNG by the viewer. The shadow root keeps out the page's styles and MathJax.

const DARK = `body[data-jp-theme-light="false"], body.vscode-dark {
  --maskbook-filter: invert(0.92) hue-rotate(180deg); --maskbook-scheme: dark; }`;

async function unpacked(packed) {
  const bytes = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

function plainFigure(scene, png, choice) {
  const { stage, camera } = drawing(scene.svg, png, scene.title, choice);
  return [stage, element("div", { class: "bar quiet" }, camera.buttons(), saveButtons(scene, png))];
}

async function start(host, packed) {
  const png = host.querySelector("img");
  const scene = await unpacked(packed);
  if (!png.complete) await new Promise((loaded) => png.addEventListener("load", loaded));
  if (host.shadowRoot) return;
  if (!document.getElementById("maskbook-theme")) {
    document.head.append(element("style", { id: "maskbook-theme" }, DARK));
  }
  const choice = new Choice(host, scene.design);
  const parts = (scene.bounds ? maskFigure : plainFigure)(scene, png, choice);
  // Without this, JupyterLab takes the viewer's keys for its own commands.
  host.dataset.lmSuppressShortcuts = "true";
  host.attachShadow({ mode: "open" }).append(element("style", {}, scene.style), ...parts);
}
