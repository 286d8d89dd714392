// Frames under a slider. It opens at the last, which is also the still picture.
const FRAME_MILLIS = 450;

function replayFigure(scene, png, choice) {
  const { frames } = scene;
  const last = frames.length - 1;
  const shown = { ...scene };
  const view = new Drawing(scene.title, choice);
  const caption = element("div", { class: "caption", role: "status" });
  const counter = element("span", { class: "counter" });
  const slider = element("input", { type: "range", min: 0, max: last, value: last, "aria-label": "Step", input: () => step(0) });
  let timer;
  const play = button("Play", "Play or pause", () => {
    if (timer) return pause();
    play.textContent = "Pause";
    go(slider.valueAsNumber === last ? 0 : slider.valueAsNumber + 1);
    // A few frames each have more to read.
    timer = setInterval(() => {
      go(slider.valueAsNumber + 1);
      if (slider.valueAsNumber === last || !slider.isConnected) pause();
    }, Math.max(FRAME_MILLIS, Math.min(1500, 15000 / frames.length)));
  });
  function pause() {
    timer = void clearInterval(timer);
    play.textContent = "Play";
  }
  function go(wanted) {
    slider.value = wanted;
    const frame = frames[slider.valueAsNumber];
    shown.svg = frame.svg;
    view.show(frame.svg);
    caption.textContent = frame.caption;
    counter.textContent = `${slider.valueAsNumber + 1}/${frames.length}`;
  }
  function step(by) {
    pause();
    go(slider.valueAsNumber + by);
  }
  Object.assign(view.camera.handlers.keys, { n: () => step(1), p: () => step(-1) });
  view.open(frames[last].svg);
  go(last);
  const steps = group(button("‹", "Step back", () => step(-1)), button("›", "Step on", () => step(1)), play);
  return [
    element("div", { class: "bar steps" }, steps, slider, counter),
    caption,
    view.stage,
    element("div", { class: "bar quiet" }, view.camera.buttons(), saveButtons(shown, png), view.hint),
  ];
}
