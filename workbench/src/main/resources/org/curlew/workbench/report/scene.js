// Draws a mesh's aggregates, coarse edges or slowest error on a canvas: in a slice, or to be turned and cut open.
for (const figure of document.querySelectorAll("figure[data-scene]")) {
  const { points, edges, walls, levels, weakest } = JSON.parse(figure.dataset.scene);
  const canvas = figure.querySelector("canvas");
  const pen = canvas.getContext("2d");
  const bar = figure.insertBefore(document.createElement("div"), canvas);
  bar.className = "controls";
  const control = (text, tag, properties, choices = []) => {
    const label = bar.appendChild(document.createElement("label"));
    const input = document.createElement(tag);
    label.append(text + " ", input);
    choices.forEach(([value, name]) => input.add(new Option(name, value)));
    input.addEventListener("input", () => draw());
    return Object.assign(input, { name: text }, properties);
  };
  const layers = [["slice", "aggregates in a slice"], ["aggregates", "aggregates"], ["error", "slowest error"], ["coarse", "coarse edges"]];
  const level = control("level", "select", { value: weakest }, levels.map((_, k) => [k, k]));
  const layer = control("show", "select", {}, layers.filter(([key]) => levels.some(entry => entry[key === "slice" ? "aggregates" : key])));
  const withWalls = control("walls", "input", { type: "checkbox", checked: true });
  const axis = control("cut across", "select", { value: 2 }, [[0, "x"], [1, "y"], [2, "z"]]);
  const cut = control("at", "input", { type: "range", min: 0, max: 100, value: 100 });
  const sliceOnly = control("slice only", "input", { type: "checkbox" });
  const stretched = control("stretch to a cube", "input", { type: "checkbox" });
  const half = [0, 1, 2].map(a => points.reduce((most, value, k) => k % 3 === a ? Math.max(most, Math.abs(value)) : most, 1));
  const placeCut = () => {
    cut.value = layer.value === "slice" ? 50 : 100;
    withWalls.disabled = sliceOnly.disabled = layer.value === "slice";
    draw();
  };
  layer.addEventListener("input", placeCut);
  let turn = 0.6;
  let tilt = 0.5;

  // The depth grows towards the eye.
  const project = (x, y, z) => {
    const back = x * Math.sin(turn) + y * Math.cos(turn);
    return [x * Math.cos(turn) - y * Math.sin(turn), -z * Math.cos(tilt) - back * Math.sin(tilt), z * Math.sin(tilt) - back * Math.cos(tilt)];
  };
  const hue = label => [(label * 137.508) % 360, 70, 45];
  const style = (data, e) => {
    if (layer.value === "error") {
      return data[e] < 8 ? null : [50 - data[e] / 2, 95, 72 - data[e] / 3, 0.6 + data[e] / 16];
    }
    const inside = data[edges[2 * e]] === data[edges[2 * e + 1]] ? data[edges[2 * e]] : -1;
    const label = layer.value === "coarse" ? data[e] : inside;
    return label < 0 ? null : [...hue(label), layer.value === "coarse" ? 2 : 4];
  };

  function draw() {
    pen.resetTransform();
    pen.clearRect(0, 0, canvas.width, canvas.height);
    if (layer.value === "slice") {
      const sizes = stretched.checked ? half : half.map(() => Math.max(...half.filter((_, k) => k !== Number(axis.value))));
      const height = (cut.value / 50 - 1) * half[axis.value] / sizes[axis.value];
      drawSlice(canvas, points.map((value, k) => value / sizes[k % 3]), edges, levels[level.value].aggregates ?? [], Number(axis.value), height);
    } else {
      drawLines();
    }
  }

  function drawLines() {
    const scale = half.map(size => stretched.checked ? 1 / Math.sqrt(3) / size : 1 / Math.hypot(...half));
    const seen = Array.from({ length: points.length / 3 }, (_, n) => project(...scale.map((s, a) => s * points[3 * n + a])));
    const a = Number(axis.value);
    const height = half[a] * (cut.value / 50 - 1);
    const shown = (m, n) => {
      const [low, high] = [points[3 * m + a], points[3 * n + a]].sort((u, v) => u - v);
      return sliceOnly.checked ? low <= height + half[a] / 20 && high >= height - half[a] / 20 : high <= height;
    };
    const lines = [];
    const data = levels[level.value][layer.value];
    for (let e = 0; data && e < edges.length / 2; e++) {
      const look = shown(edges[2 * e], edges[2 * e + 1]) && style(data, e);
      if (look) lines.push([seen[edges[2 * e]], seen[edges[2 * e + 1]], look]);
    }
    for (let k = 0; withWalls.checked && k < walls.length; k += 2) {
      if (shown(walls[k], walls[k + 1])) lines.push([seen[walls[k]], seen[walls[k + 1]], [215, 10, 55, 0.6]]);
    }
    lines.sort((u, v) => u[0][2] + u[1][2] - v[0][2] - v[1][2]);
    const radius = 0.49 * canvas.height;
    pen.setTransform(1, 0, 0, 1, canvas.width / 2, canvas.height / 2);
    pen.lineCap = "round";
    for (const [from, to, [h, s, l, width]] of lines) {
      const haze = 0.3 * (1 - (from[2] + to[2]) / 2);
      pen.strokeStyle = `hsl(${h} ${s}% ${l + haze * (100 - l)}%)`;
      pen.lineWidth = width;
      pen.beginPath();
      pen.moveTo(radius * from[0], radius * from[1]);
      pen.lineTo(radius * to[0], radius * to[1]);
      pen.stroke();
    }
    drawAxes();
    figure.dataset.lines = lines.length;
  }

  function drawAxes() {
    pen.setTransform(1, 0, 0, 1, 90, canvas.height - 90);
    Object.assign(pen, { strokeStyle: "#1f2933", fillStyle: "#1f2933", lineWidth: 2, font: "22px sans-serif", textAlign: "center" });
    ["x", "y", "z"].forEach((name, k) => {
      const [x, y] = project(k === 0, k === 1, k === 2);
      pen.stroke(new Path2D(`M0 0L${50 * x} ${50 * y}`));
      pen.fillText(name, 68 * x, 68 * y + 7);
    });
  }

  canvas.addEventListener("pointermove", event => {
    if (event.buttons === 1) {
      turn += event.movementX / 150;
      tilt = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, tilt + event.movementY / 150));
      draw();
    }
  });
  placeCut();
}
