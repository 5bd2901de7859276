// Zooms a level's picture by its buttons, a double click or Ctrl and the wheel, and moves it by dragging.
for (const view of document.querySelectorAll("svg[data-zoom]")) {
  const frame = view.ownerSVGElement;
  const whole = view.getAttribute("viewBox").split(" ").map(Number);
  let [x, y, width, height] = whole;
  const show = () => {
    x = Math.min(Math.max(x, 0), whole[2] - width);
    y = Math.min(Math.max(y, 0), whole[3] - height);
    view.setAttribute("viewBox", [x, y, width, height].join(" "));
  };
  const unitsPerPixel = () => width / frame.getBoundingClientRect().width;
  const zoom = (factor, event) => {
    const box = frame.getBoundingClientRect();
    const dx = event ? (event.clientX - box.left) * unitsPerPixel() : width / 2;
    const dy = event ? (event.clientY - box.top) * unitsPerPixel() : height / 2;
    const shrink = Math.min(Math.max(1 / factor, whole[2] / width / 4096), whole[2] / width);
    x += dx * (1 - shrink);
    y += dy * (1 - shrink);
    width *= shrink;
    height *= shrink;
    show();
  };
  const buttons = document.createElement("div");
  buttons.className = "zoom";
  for (const [text, title, factor] of [["+", "Zoom in", 2], ["\u2212", "Zoom out", 0.5], ["all", "Show all", 1e-9]]) {
    const button = buttons.appendChild(document.createElement("button"));
    button.textContent = text;
    button.title = title;
    button.addEventListener("click", () => zoom(factor));
  }
  frame.before(buttons);
  frame.parentElement.classList.add("zoomable");
  frame.addEventListener("dblclick", event => zoom(2, event));
  frame.addEventListener("wheel", event => {
    if (event.ctrlKey || event.metaKey) {
      event.preventDefault();
      zoom(event.deltaY < 0 ? 1.25 : 0.8, event);
    }
  }, { passive: false });
  frame.addEventListener("pointermove", event => {
    if (event.buttons === 1) {
      x -= event.movementX * unitsPerPixel();
      y -= event.movementY * unitsPerPixel();
      show();
    }
  });
}
