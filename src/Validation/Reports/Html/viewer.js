// Draws each model with a depth buffer on a plain canvas, which works where WebGL is switched off.
for (const canvas of document.querySelectorAll("canvas[data-points]")) {
  const bytes = text => Uint8Array.from(atob(text), c => c.charCodeAt(0)).buffer;
  const points = new Int16Array(bytes(canvas.dataset.points)), triangles = new Uint16Array(bytes(canvas.dataset.triangles));
  const parts = canvas.dataset.parts.split(" ").map(part => part.split(",").map(Number));
  const size = canvas.width, context = canvas.getContext("2d"), image = context.createImageData(size, size);
  const pixels = new Uint32Array(image.data.buffer), depths = new Float32Array(size * size), seen = new Float32Array(points.length);
  let yaw = 0.6, pitch = 0.45, spins = !matchMedia("(prefers-reduced-motion: reduce)").matches, visible = false, frame = 0, last = 0;

  function project() {
    const scale = size * 0.49 / 32767, cy = Math.cos(yaw), sy = Math.sin(yaw), cp = Math.cos(pitch), sp = Math.sin(pitch);
    for (let i = 0; i < points.length; i += 3) {
      const across = points[i] * cy - points[i + 1] * sy, away = points[i] * sy + points[i + 1] * cy, up = points[i + 2];
      seen[i] = size / 2 + scale * across;
      seen[i + 1] = size / 2 - scale * (up * cp + away * sp);
      seen[i + 2] = scale * (away * cp - up * sp);
    }
  }

  function fill(a, b, c, colour) {
    const x = seen[a], y = seen[a + 1], z = seen[a + 2];
    const ux = seen[b] - x, uy = seen[b + 1] - y, uz = seen[b + 2] - z, vx = seen[c] - x, vy = seen[c + 1] - y, vz = seen[c + 2] - z;
    const nx = uy * vz - uz * vy, ny = uz * vx - ux * vz, area = ux * vy - uy * vx;
    if (area === 0) return;

    // Lit from the upper left, on whichever side faces the eye.
    const light = 0.3 + 0.7 * Math.max(0, Math.sign(area) * (0.35 * nx + 0.45 * ny + 0.82 * area) / Math.sqrt(nx * nx + ny * ny + area * area));
    const pixel = 255 << 24 | (colour & 255) * light << 16 | (colour >> 8 & 255) * light << 8 | (colour >> 16) * light;
    for (let row = Math.ceil(y + Math.min(0, uy, vy)), bottom = y + Math.max(0, uy, vy); row <= bottom; row++) {
      for (let column = Math.ceil(x + Math.min(0, ux, vx)), right = x + Math.max(0, ux, vx); column <= right; column++) {
        const s = ((column - x) * vy - (row - y) * vx) / area, t = ((row - y) * ux - (column - x) * uy) / area;
        const at = row * size + column, depth = z + s * uz + t * vz;
        if (s >= 0 && t >= 0 && s + t <= 1.00001 && depth < depths[at]) {
          depths[at] = depth;
          pixels[at] = pixel;
        }
      }
    }
  }

  function draw() {
    project();
    pixels.fill(0);
    depths.fill(Infinity);
    let at = 0;
    for (const [colour, count] of parts)
      for (const end = at + 3 * count; at < end; at += 3) fill(3 * triangles[at], 3 * triangles[at + 1], 3 * triangles[at + 2], colour);
    context.putImageData(image, 0, 0);
  }

  function redraw() {
    frame ||= requestAnimationFrame(time => {
      if (spins) yaw += Math.min(time - last, 100) / 2500;
      [frame, last] = [0, time];
      draw();
      if (spins && visible) redraw();
    });
  }

  function turn(right, down) {
    spins = false;
    yaw += right;
    pitch = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, pitch + down));
    redraw();
  }

  canvas.addEventListener("pointerdown", event => { canvas.setPointerCapture(event.pointerId); turn(0, 0); });
  canvas.addEventListener("pointermove", event => event.buttons && turn(event.movementX / 120, event.movementY / 120));
  canvas.addEventListener("keydown", event => {
    const step = { ArrowLeft: [-0.15, 0], ArrowRight: [0.15, 0], ArrowUp: [0, -0.15], ArrowDown: [0, 0.15] }[event.key];
    if (step) { event.preventDefault(); turn(...step); }
  });
  new IntersectionObserver(entries => { visible = entries.at(-1).isIntersecting; redraw(); }).observe(canvas);
  draw();
}
