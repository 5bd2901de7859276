// Colours each spot of a plane by the aggregate of the nearest node. The points lie between -1 and 1 in that plane.
function drawSlice(canvas, points, edges, labels, axis, height) {
  const [across, up] = [0, 1, 2].filter(a => a !== axis);
  const side = canvas.height - 80;
  const pixel = value => Math.round((side - 1) * (1 + value) / 2);
  const extent = [across, up].map(a => points.reduce((most, value, k) => k % 3 === a ? Math.max(most, value) : most, 0));
  // A node reaches not quite along its longest edge, so that holes stay empty.
  const reach = new Float32Array(points.length / 3);
  for (let e = 0; e < edges.length; e += 2) {
    const length = Math.hypot(...[0, 1, 2].map(a => points[3 * edges[e] + a] - points[3 * edges[e + 1] + a]));
    [edges[e], edges[e + 1]].forEach(n => reach[n] = Math.max(reach[n], 0.6 * length));
  }
  // Halfway between two layers of nodes, rounding would choose for each spot.
  const offPlane = 1e-5;
  const nearest = new Int32Array(side * side).fill(-1);
  const distance = new Float64Array(side * side).fill(Infinity);
  reach.forEach((radius, n) => {
    const [x, y, z] = [points[3 * n + across], -points[3 * n + up], points[3 * n + axis] - height - offPlane];
    const span = (centre, limit) => [pixel(Math.max(-limit, centre - radius)), pixel(Math.min(limit, centre + radius))];
    const [[left, right], [top, bottom]] = [span(x, extent[0]), span(y, extent[1])];
    for (let row = top; Math.abs(z) < radius && row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        const squared = (2 * column / (side - 1) - 1 - x) ** 2 + (2 * row / (side - 1) - 1 - y) ** 2 + z * z;
        if (squared < Math.min(radius * radius, distance[row * side + column])) {
          distance[row * side + column] = squared;
          nearest[row * side + column] = n;
        }
      }
    }
  });

  const pen = canvas.getContext("2d");
  const image = pen.createImageData(side, side);
  const tint = label => label >= 0 ? [0, 1, 2].map(k => 190 + 60 * Math.cos(2.4 * label + 2.094 * k)) : [225, 228, 232];
  nearest.forEach((n, k) => {
    if (n < 0) return;
    const beside = [k % side < side - 2 ? nearest[k + 2] : n, nearest[k + 2 * side] ?? n];
    const faint = beside.some(m => m !== n) ? 0.88 : 1;
    image.data.set([...(beside.some(m => m >= 0 && labels[m] !== labels[n]) ? [31, 41, 51] : tint(labels[n]).map(c => faint * c)), 255], 4 * k);
  });
  const left = (canvas.width - side) / 2;
  pen.putImageData(image, left, 20);
  Object.assign(pen, { fillStyle: "#1f2933", font: "24px sans-serif", textAlign: "center" });
  pen.fillText("xyz"[across] + " \u2192", left + side / 2, 60 + pixel(extent[1]));
  pen.fillText("xyz"[up] + " \u2191", left + pixel(-extent[0]) - 40, 20 + side / 2);
}
