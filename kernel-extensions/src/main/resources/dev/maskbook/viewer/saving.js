// The buttons that save a figure.

function download(address, name) {
  element("a", { href: address, download: name }).click();
}

async function rasterised(address, zoom) {
  const image = element("img", { src: address });
  await image.decode();
  const scale = Math.min(zoom, 8000 / Math.max(image.width, image.height));
  const canvas = element("canvas", { width: image.width * scale, height: image.height * scale });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL();
}

// A browser writes PDF only by printing, so this prints a page that is just the picture.
async function printAlone(address, stem) {
  const frame = element("iframe", { style: "position:fixed;width:0;height:0;border:0" });
  document.body.append(frame);
  const image = element("img", { src: address, style: "display:block" });
  await image.decode();
  const page = `@page{size:${image.width}px ${image.height + 1}px;margin:0}body{margin:0}`;
  frame.contentDocument.title = stem;
  frame.contentDocument.body.append(element("style", {}, page), image);
  await image.decode();
  frame.contentWindow.addEventListener("afterprint", () => setTimeout(() => frame.remove()));
  frame.contentWindow.print();
}

function saveButtons(scene, png) {
  const stem = scene.title.split(":")[0].replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 60) || "figure";
  const svg = () => "data:image/svg+xml;charset=utf-8," + encodeURIComponent(scene.svg);
  return group(
    "Save",
    scene.svg ? button("SVG", "Save as SVG", () => download(svg(), stem + ".svg")) : [],
    button("PNG", "Save as PNG", async () =>
      download(scene.svg ? await rasterised(svg(), 3) : png.src, stem + ".png"),
    ),
    button("PDF", "Print to PDF", () => printAlone(scene.svg ? svg() : png.src, stem)),
  );
}
