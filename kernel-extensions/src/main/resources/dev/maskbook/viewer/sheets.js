// A schematic with a sheet for each module. A click on a folded module unfolds it, and Fold goes back.
function sheetFigure(scene, png, choice) {
  const sheets = new Map([["", scene.svg], ...Object.entries(scene.sheets)]);
  const shown = { ...scene };
  const way = [];
  const note = element("span", { role: "status" });
  const fold = button("‹ Fold", "Fold this module", () => go(way.slice(0, -1)));
  const modules = element("select", { "aria-label": "Module", change: () => go(modules.value ? [...way, modules.value] : []) });
  modules.append(...[...sheets.keys()].map((path) => element("option", { value: path }, path || "whole design")));
  const view = new Drawing(scene.title, choice, (path) => {
    if (sheets.has(path)) go([...way, path]);
    else note.replaceChildren("To unfold this one, run ", element("code", {}, `%schematic ${scene.design} --module ${path}`));
  });
  function go(paths) {
    way.splice(0, way.length, ...paths);
    modules.value = way.at(-1) ?? "";
    shown.svg = sheets.get(modules.value);
    fold.disabled = !way.length;
    note.textContent = shown.svg.includes("data-module=") ? "Click a module to unfold it." : "";
    view.open(shown.svg);
  }
  go([]);
  return [
    element("div", { class: "bar" }, group(fold, modules), note),
    view.stage,
    element("div", { class: "bar quiet" }, view.camera.buttons(), saveButtons(shown, png), view.hint),
  ];
}
