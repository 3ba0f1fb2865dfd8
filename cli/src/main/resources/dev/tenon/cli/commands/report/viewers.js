
/** Wires a figure's buttons, dragging, arrow keys, and the wheel with Ctrl, which leaves plain scrolling to the page. */
function steer(picture, view) {
  const figure = picture.closest('figure');
  const states = [...figure.querySelectorAll('[data-state]')];
  states.forEach(button => button.addEventListener('click', () => {
    states.forEach(other => other.setAttribute('aria-pressed', other === button));
    view.show(button.dataset.state);
  }));
  figure.querySelectorAll('[data-zoom]').forEach(button =>
    button.addEventListener('click', () => view.zoom(Number(button.dataset.zoom))));
  figure.querySelector('.reset').addEventListener('click', view.reset);
  let last = null;
  picture.addEventListener('pointerdown', event => {
    last = event;
    picture.setPointerCapture(event.pointerId);
  });
  picture.addEventListener('pointermove', event => {
    if (!last) return;
    view.drag(event.clientX - last.clientX, event.clientY - last.clientY, event.shiftKey);
    last = event;
  });
  picture.addEventListener('lostpointercapture', () => last = null);
  picture.addEventListener('wheel', event => {
    if (!event.ctrlKey) return;
    event.preventDefault();
    view.zoom(event.deltaY < 0 ? 1.2 : 1 / 1.2);
  }, {passive: false});
  picture.addEventListener('keydown', event => {
    const step = {ArrowLeft: [-20, 0], ArrowRight: [20, 0], ArrowUp: [0, -20], ArrowDown: [0, 20]}[event.key];
    if (!step) return;
    event.preventDefault();
    view.drag(...step, event.shiftKey);
  });
}

/** A refilled zone is one new polygon. What it shares with the old one is painted over as unchanged. */
function greySharedFill(fills, id) {
  const [removed, added] = ['.removed', '.added'].map(state => fills.querySelector(state));
  if (!removed.children.length || !added.children.length) return;
  const clip = document.createElementNS(fills.namespaceURI, 'clipPath');
  clip.id = id;
  clip.append(...added.cloneNode(true).children);
  const shared = removed.cloneNode(true);
  shared.setAttribute('class', 'shared');
  shared.setAttribute('clip-path', `url(#${id})`);
  fills.append(clip, shared);
}

function enableBoard(svg, number) {
  const whole = svg.getAttribute('viewBox');
  const box = svg.viewBox.baseVal;
  svg.querySelectorAll('.fills').forEach((fills, layer) => greySharedFill(fills, `fill-${number}-${layer}`));
  svg.closest('figure').querySelector('.layers').addEventListener('change', ({target}) => {
    if (target.value === 'fills') svg.classList.toggle('no-fills', !target.checked);
    else svg.querySelector(`[data-layer="${target.value}"]`).classList.toggle('off', !target.checked);
  });
  steer(svg, {
    show: state => ['before', 'after'].forEach(name => svg.classList.toggle(name, name === state)),
    reset: () => svg.setAttribute('viewBox', whole),
    zoom(factor) {
      const [width, height] = [box.width / factor, box.height / factor];
      svg.setAttribute('viewBox', [box.x + (box.width - width) / 2, box.y + (box.height - height) / 2, width, height].join(' '));
    },
    drag(dx, dy) {
      const scale = svg.getScreenCTM().a;
      box.x -= dx / scale;
      box.y -= dy / scale;
    },
  });
}

/** Corners in a cube from -0.5 to 0.5. */
function unpack(text) {
  const bytes = atob(text);
  return new Float32Array(bytes.length / 2).map((_, i) =>
    (bytes.charCodeAt(2 * i) | bytes.charCodeAt(2 * i + 1) << 8) / 65535 - .5);
}

/** For each pixel, how near the nearest triangle is and how brightly it is lit. This needs no graphics card. */
function rasterize(corners, {turn, tilt, scale, x, y}, width, height) {
  const near = new Float32Array(width * height).fill(-Infinity);
  const light = new Float32Array(width * height);
  const [ct, st, cp, sp] = [Math.cos(turn), Math.sin(turn), Math.cos(tilt), Math.sin(tilt)];
  const p = new Float64Array(9);
  for (let at = 0; at < corners.length; at += 9) {
    for (let i = 0; i < 9; i += 3) {
      const away = corners[at + i] * st + corners[at + i + 1] * ct;
      p[i] = width / 2 + x + scale * (corners[at + i] * ct - corners[at + i + 1] * st);
      p[i + 1] = height / 2 + y - scale * (corners[at + i + 2] * cp + away * sp);
      p[i + 2] = scale * (corners[at + i + 2] * sp - away * cp);
    }
    const ux = p[3] - p[0], uy = p[4] - p[1], uz = p[5] - p[2], vx = p[6] - p[0], vy = p[7] - p[1], vz = p[8] - p[2];
    const nx = uy * vz - uz * vy, ny = uz * vx - ux * vz, nz = ux * vy - uy * vx;
    if (!nz) continue;
    const facing = Math.sign(nz) * (-.3 * nx - .55 * ny + .78 * nz) / Math.sqrt(nx * nx + ny * ny + nz * nz);
    const lit = .5 + .5 * facing;
    const left = Math.max(0, Math.ceil(Math.min(p[0], p[3], p[6]))), right = Math.min(width - 1, Math.max(p[0], p[3], p[6]));
    const top = Math.max(0, Math.ceil(Math.min(p[1], p[4], p[7]))), bottom = Math.min(height - 1, Math.max(p[1], p[4], p[7]));
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        const dx = column - p[0], dy = row - p[1];
        const a = (dx * vy - dy * vx) / nz, b = (dy * ux - dx * uy) / nz;
        if (a < -1e-9 || b < -1e-9 || a + b > 1 + 1e-9) continue;
        const depth = p[2] + a * uz + b * vz, pixel = row * width + column;
        if (depth > near[pixel]) {
          near[pixel] = depth;
          light[pixel] = lit;
        }
      }
    }
  }
  return {near, light};
}

function enableModel(canvas) {
  const [GREY, RED, GREEN, BLUE] = [[200, 207, 217], [240, 70, 55], [40, 190, 90], [140, 180, 232]];
  const overlay = canvas.classList.contains('overlay');
  const [before, after] = [canvas.dataset.before, canvas.dataset.after].map(text => unpack(text ?? ''));
  const [width, height] = [canvas.width, canvas.height] = overlay ? [800, 600] : [520, 390];
  let reach = 1e-6;
  for (const corners of [before, after]) {
    for (let i = 0; i < corners.length; i += 3) reach = Math.max(reach, Math.hypot(corners[i], corners[i + 1], corners[i + 2]));
  }
  const start = {turn: -.6, tilt: .55, scale: .49 * height / reach, x: 0, y: 0};
  let view = {...start}, state = 'both', due = false;

  // Surfaces are compared by depth, so that a face which was only cut into other triangles stays grey.
  function draw() {
    due = false;
    const old = rasterize(state === 'after' ? [] : before, view, width, height);
    const now = rasterize(state === 'before' ? [] : after, view, width, height);
    const image = new ImageData(width, height);
    for (let pixel = 0; pixel < width * height; pixel++) {
      const gap = now.near[pixel] - old.near[pixel];
      if (Number.isNaN(gap)) continue;
      const colour = !overlay || state !== 'both' ? BLUE : Math.abs(gap) < view.scale / 1000 ? GREY : gap > 0 ? GREEN : RED;
      const light = (gap > 0 ? now : old).light[pixel];
      for (let i = 0; i < 3; i++) image.data[4 * pixel + i] = colour[i] * light;
      image.data[4 * pixel + 3] = 255;
    }
    canvas.getContext('2d').putImageData(image, 0, 0);
  }

  const then = change => (...values) => {
    change(...values);
    if (!due) requestAnimationFrame(draw);
    due = true;
  };
  steer(canvas, {
    show: then(chosen => state = chosen),
    reset: then(() => view = {...start}),
    zoom: then(factor => ['scale', 'x', 'y'].forEach(key => view[key] *= factor)),
    drag: then((dx, dy, shifted) => Object.assign(view,
      shifted ? {x: view.x + dx, y: view.y + dy} : {turn: view.turn + dx / 100, tilt: view.tilt + dy / 100})),
  });
  draw();
}

document.addEventListener('DOMContentLoaded', () => {
  document.querySelectorAll('.board').forEach(enableBoard);
  document.querySelectorAll('.model').forEach(enableModel);
});
