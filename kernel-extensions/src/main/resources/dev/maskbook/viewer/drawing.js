// An SVG or raster picture on a stage. Whatever has a data-net attribute can be chosen, and is lit when it is.
function drawing(markup, png, title, choice) {
  const picture = markup
    ? document.importNode(new DOMParser().parseFromString(markup, "image/svg+xml").documentElement, true)
    : element("img", { src: png.src, alt: "", draggable: "false" });
  const [width, height] = markup
    ? ["width", "height"].map((side) => parseFloat(picture.getAttribute(side)))
    : [png.naturalWidth, png.naturalHeight];
  if (markup && !picture.hasAttribute("viewBox")) picture.setAttribute("viewBox", `0 0 ${width} ${height}`);
  const stage = element("div", { class: "stage paper", role: "img", "aria-label": title }, picture);
  stage.style.cssText = `max-width:${width}px;aspect-ratio:${width}/${height}`;

  const parts = [...picture.querySelectorAll("[data-net]:not([data-net=''])")];
  for (const wire of parts.filter((part) => !part.hasAttribute("transform"))) {
    const halo = wire.querySelector("path")?.cloneNode();
    halo?.setAttribute("class", "halo");
    wire.prepend(halo ?? "");
  }
  choice.listen((nets) => parts.forEach((part) => part.classList.toggle("lit", nets.has(part.dataset.net))));

  const camera = new Camera(stage, [0, 0, width, height], 20, {
    mostFitted: 1,
    keys: { Escape: () => choice.choose([]) },
    moved() {
      const [left, top] = camera.visible;
      const scale = camera.scale;
      picture.style.cssText = `left:${-left * scale}px;top:${-top * scale}px;width:${width * scale}px;height:${height * scale}px`;
    },
    tapped(point, event) {
      const net = event.target.closest("[data-net]")?.dataset.net;
      if (parts.length) choice.choose(net ? [net] : []);
    },
  });
  camera.fit();
  return { stage, camera };
}
