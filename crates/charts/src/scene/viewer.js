"use strict";
// Makes each scene pan, zoom and answer the pointer.

// Lengths are in the viewport's pixels.
const POINTER_REACH = 14;
const TOOLTIP_GAP = 16;
const TOOLTIP_MARGIN = 2;
const SHORTEST_RULER = 60;
const AXIS_HEIGHT = 42;
const CLOSEST_TICKS = 110;
// On a narrow screen, ticks may come as close as the width divided by this.
const NARROW_TICKS = 5;
const MOST_TICKS = 20;

const LEAST_ZOOM = 0.3;
const MOST_ZOOM = 300;
// The whole scene is shown at most this much enlarged.
const MOST_FIT = 1.3;
// The zoom's logarithm changes by this for each unit that the wheel reports.
const WHEEL_PER_PIXEL = 0.002;
const WHEEL_PER_LINE = 0.05;
const KEY_STEPS = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] };
const KEY_ZOOMS = { "+": 2, "=": 2, "-": 0.5 };

// Marks grow with this power of the zoom, up to a limit.
const GROWTH_POWER = 0.3;
const MOST_GROWTH = 1.4;
const MOST_GROWTH_OF_MANY = 3;
// A label appears this much before its zoom.
const LABEL_SLACK = 1.02;
// With more marks than this, a gesture moves the last picture, and the scene is redrawn once it
// has paused for so many milliseconds.
const MANY_MARKS = 15000;
const PAUSE = 150;

const MINUTES_IN_A_DAY = 1440;

/**
 * Maps the scene's pixel (a, b) to the viewport's (a * kx + x, b * ky + y).
 * @typedef {{x: number, y: number, kx: number, ky: number}} View
 */

/** @param {number} value @param {number} least @param {number} most @returns {number} */
function clamp(value, least, most) {
  return Math.min(Math.max(value, least), most);
}

/**
 * The smallest of 1, 2 and 5 times a power of ten that is at least `least`.
 * @param {number} least @returns {number}
 */
function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  const steps = [1, 2, 5, 10].map((factor) => factor * power);
  return steps.find((step) => step >= least) ?? least;
}

/** @param {number} least @param {number[]} steps @returns {number} */
function clockStep(least, steps) {
  const days = Math.max(roundStep(least / MINUTES_IN_A_DAY), 1);
  return steps.find((step) => step >= least) ?? MINUTES_IN_A_DAY * days;
}

/** @param {number} minutes @returns {string} */
function clockTime(minutes) {
  const seconds = Math.round(60 * minutes);
  const days = Math.floor(seconds / 60 / MINUTES_IN_A_DAY);
  const secondOfDay = seconds - 60 * MINUTES_IN_A_DAY * days;
  const clock = new Date(1000 * secondOfDay).toISOString().split("T")[1];
  const format = seconds % 60 ? "hh:mm:ss" : "hh:mm";
  const time = clock.slice(0, format.length);
  return days ? `${time} ${days > 0 ? "+" : ""}${days}d` : time;
}

/** @param {number} value @returns {string} */
function figure(value) {
  // Adding 0 turns -0 into 0.
  return (value + 0).toLocaleString("en", { maximumSignificantDigits: 12 });
}

/**
 * @param {string} name @param {Object<string, string|number>} attributes @param {string} text
 * @returns {SVGElement}
 */
function shape(name, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  element.textContent = text;
  return element;
}

/** @param {string} name @param {string} text @returns {HTMLElement} */
function words(name, text) {
  const element = document.createElement(name);
  element.textContent = text;
  return element;
}

/**
 * The point of a bar that is nearest to (x, y) in the viewport.
 * @param {number[]} corners @param {View} view @param {number} x @param {number} y
 * @returns {number[]}
 */
function nearestOnBar(corners, view, x, y) {
  const left = corners[0] * view.kx + view.x;
  const top = corners[1] * view.ky + view.y;
  const right = corners[4] * view.kx + view.x;
  const bottom = corners[5] * view.ky + view.y;
  return [clamp(x, left, right), clamp(y, top, bottom)];
}

/**
 * The same for a line through one point or more.
 * @param {number[]} points @param {View} view @param {number} x @param {number} y
 * @returns {number[]}
 */
function nearestOnLine(points, view, x, y) {
  let fromX = points[0] * view.kx + view.x;
  let fromY = points[1] * view.ky + view.y;
  let best = [fromX, fromY];
  for (let at = 2; at < points.length; at += 2) {
    const across = points[at] * view.kx + view.x - fromX;
    const down = points[at + 1] * view.ky + view.y - fromY;
    // Where (x, y) projects onto the leg, from 0 to 1. A leg without length gives NaN.
    const along = ((x - fromX) * across + (y - fromY) * down) / (across ** 2 + down ** 2);
    const share = clamp(along || 0, 0, 1);
    const nearX = fromX + share * across;
    const nearY = fromY + share * down;
    if (Math.hypot(nearX - x, nearY - y) < Math.hypot(best[0] - x, best[1] - y)) {
      best = [nearX, nearY];
    }
    fromX += across;
    fromY += down;
  }
  return best;
}

/**
 * Where the tooltip starts on one axis: after the point if it fits there, and otherwise before.
 * @param {number} at @param {number} size @param {number} room @returns {number}
 */
function tooltipStart(at, size, room) {
  const after = at + TOOLTIP_GAP;
  const before = at - TOOLTIP_GAP - size;
  return Math.max(after + size < room ? after : before, TOOLTIP_MARGIN);
}

/**
 * The legs of the marks that have a colour for arrowheads, the longest first.
 * @param {{marks: Array[]}[]} layers
 * @returns {{x: number, y: number, across: number, down: number, length: number, colour: string}[]}
 */
function routeLegs(layers) {
  const legs = [];
  for (const [points, , colour] of layers.flatMap((layer) => layer.marks)) {
    for (let at = 2; colour && at < points.length; at += 2) {
      const [x, y] = [points[at - 2], points[at - 1]];
      const [across, down] = [points[at] - x, points[at + 1] - y];
      legs.push({ x, y, across, down, length: Math.hypot(across, down), colour });
    }
  }
  return legs.sort((left, right) => right.length - left.length);
}

/**
 * Takes a cell of a grid, unless it or one of the eight around it is taken.
 * @param {Set<string>} taken @param {number} column @param {number} row @returns {boolean}
 */
function claim(taken, column, row) {
  const steps = [-1, 0, 1];
  const isNear = (right) => steps.some((down) => taken.has(`${column + right} ${row + down}`));
  if (steps.some(isNear)) return false;
  taken.add(`${column} ${row}`);
  return true;
}

class Viewer {
  /** @param {HTMLElement} scene */
  constructor(scene) {
    this.data = JSON.parse(scene.querySelector("script").textContent);
    this.port = scene.querySelector(".viewport");
    this.picture = scene.querySelector(".picture");
    this.world = scene.querySelector(".world");
    this.tooltip = scene.querySelector(".tooltip");
    this.halo = scene.querySelector(".halo");
    this.grid = scene.querySelector(".grid");
    this.scale = scene.querySelector(".scale");
    this.arrows = scene.querySelector(".arrows");
    this.legs = routeLegs(this.data.layers);
    this.labels = [...scene.querySelectorAll(".labels text")].map((text) => ({
      text,
      x: Number(text.getAttribute("x")),
      y: Number(text.getAttribute("y")),
      zoom: Number(text.dataset.zoom),
    }));
    const marks = this.data.layers.reduce((sum, layer) => sum + layer.marks.length, 0);
    this.hasManyMarks = marks > MANY_MARKS;
    // Where each pointer that is down was last seen.
    this.pointers = new Map();

    this.picture.removeAttribute("viewBox");
    for (const button of scene.querySelectorAll("button")) {
      button.addEventListener("click", () => this.onButton(button));
    }
    this.listen();
    this.showAll();
    new ResizeObserver(() => this.onResize()).observe(this.port);
  }

  listen() {
    const on = (name, handler) => this.port.addEventListener(name, handler, { passive: false });
    on("wheel", (event) => this.onWheel(event));
    on("keydown", (event) => this.onKey(event));
    on("dblclick", (event) => this.zoom(2, ...this.locate(event)));
    on("pointerdown", (event) => {
      this.port.setPointerCapture(event.pointerId);
      this.pointers.set(event.pointerId, this.locate(event));
      this.describe(...this.locate(event));
    });
    on("pointermove", (event) => {
      if (this.pointers.has(event.pointerId)) this.drag(event);
      else this.describe(...this.locate(event));
    });
    on("pointerup", (event) => this.pointers.delete(event.pointerId));
    on("pointercancel", (event) => this.pointers.delete(event.pointerId));
    on("pointerleave", (event) => {
      if (event.pointerType === "mouse") this.hideDetails();
    });
  }

  /** @param {HTMLButtonElement} button */
  onButton(button) {
    const factor = Number(button.dataset.zoom);
    if (factor) this.zoomAtMiddle(factor);
    else this.showAll();
  }

  onResize() {
    if (this.port.clientWidth !== this.width) this.showAll();
  }

  /** @param {WheelEvent} event */
  onWheel(event) {
    event.preventDefault();
    const rate = event.deltaMode ? WHEEL_PER_LINE : WHEEL_PER_PIXEL;
    this.zoom(Math.exp(-event.deltaY * rate), ...this.locate(event));
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const step = KEY_STEPS[event.key];
    const factor = KEY_ZOOMS[event.key];
    const isForBrowser = event.ctrlKey || event.metaKey;
    if (step) this.pan(...step);
    else if (factor && !isForBrowser) this.zoomAtMiddle(factor);
    else return;
    event.preventDefault();
  }

  /** @param {MouseEvent} event @returns {number[]} */
  locate(event) {
    const box = this.port.getBoundingClientRect();
    const x = event.clientX - box.left - this.port.clientLeft;
    const y = event.clientY - box.top - this.port.clientTop;
    return [x, y];
  }

  /**
   * One pointer pans, and two pinch.
   * @param {PointerEvent} event
   */
  drag(event) {
    const from = this.pointers.get(event.pointerId);
    const to = this.locate(event);
    const other = [...this.pointers].find(([id]) => id !== event.pointerId)?.[1];
    this.pointers.set(event.pointerId, to);
    if (other) {
      // The 1 keeps the quotient finite when the two meet.
      const spread = (point) => Math.hypot(point[0] - other[0], point[1] - other[1]) + 1;
      this.zoom(spread(to) / spread(from), ...other);
    } else {
      this.pan(to[0] - from[0], to[1] - from[1]);
    }
  }

  showAll() {
    const { size, filled, axis } = this.data;
    this.width = this.port.clientWidth;
    this.height = this.port.clientHeight;
    const fit = Math.min(this.width / filled[0], this.height / filled[1], MOST_FIT);
    // Rows fill the width, and keep their height.
    const kx = axis ? this.width / size[0] : fit;
    const ky = axis ? 1 : fit;
    const x = (this.width - kx * size[0]) / 2;
    const y = (this.height - ky * size[1]) / 2;
    this.home = { x, y, kx, ky };
    this.view = this.home;
    this.hideDetails();
    this.draw();
  }

  /** @param {number} across @param {number} down */
  pan(across, down) {
    this.show({ ...this.view, x: this.view.x + across, y: this.view.y + down });
  }

  /** @param {number} factor */
  zoomAtMiddle(factor) {
    this.zoom(factor, this.width / 2, this.height / 2);
  }

  /**
   * What is at (x, y) stays there.
   * @param {number} wanted @param {number} x @param {number} y
   */
  zoom(wanted, x, y) {
    const { view } = this;
    const current = view.kx / this.home.kx;
    const least = this.data.axis ? 1 : LEAST_ZOOM;
    const factor = clamp(current * wanted, least, MOST_ZOOM) / current;
    this.show({
      x: x - (x - view.x) * factor,
      y: y - (y - view.y) * factor,
      kx: view.kx * factor,
      ky: view.ky * factor,
    });
  }

  /** @param {View} view */
  show(view) {
    const { size, axis } = this.data;
    if (axis) {
      // Rows cannot be dragged out of the viewport.
      view.x = clamp(view.x, this.width - view.kx * size[0], 0);
      view.y = clamp(view.y, this.height - view.ky * size[1], 0);
    }
    this.view = view;
    this.hideDetails();
    if (this.hasManyMarks) this.drawAfterPause();
    else this.draw();
  }

  drawAfterPause() {
    const factor = this.view.kx / this.drawn.kx;
    const across = this.view.x - factor * this.drawn.x;
    const down = this.view.y - factor * this.drawn.y;
    this.picture.style.transform = `translate(${across}px, ${down}px) scale(${factor})`;
    clearTimeout(this.redraw);
    this.redraw = setTimeout(() => this.draw(), PAUSE);
  }

  draw() {
    this.drawn = this.view;
    const { x, y, kx, ky } = this.view;
    const mostGrowth = this.hasManyMarks ? MOST_GROWTH_OF_MANY : MOST_GROWTH;
    this.picture.style.transform = "";
    this.picture.style.setProperty("--growth", Math.min(ky ** GROWTH_POWER, mostGrowth));
    this.world.setAttribute("transform", `matrix(${kx} 0 0 ${ky} ${x} ${y})`);
    // Until the reader zooms in, a swipe scrolls the page.
    this.port.style.touchAction = kx > this.home.kx ? "none" : "pan-y";
    this.drawArrows();
    this.drawLabels();
    if (this.data.axis) this.drawAxis(...this.data.axis);
    if (this.data.ruler) this.drawRuler(...this.data.ruler);
  }

  // As in arrows.rs, but for the present view, so that zooming in gives shorter legs their arrowheads.
  drawArrows() {
    const { view } = this;
    const { outline, along, shortest, spacing } = this.data.arrows;
    const taken = new Set();
    const heads = [];
    for (const leg of this.legs) {
      if (leg.length * view.kx < shortest) break;
      const x = (leg.x + along * leg.across) * view.kx + view.x;
      const y = (leg.y + along * leg.down) * view.ky + view.y;
      const isInView = x >= 0 && x <= this.width && y >= 0 && y <= this.height;
      if (!isInView || !claim(taken, Math.floor(x / spacing), Math.floor(y / spacing))) continue;
      const [cos, sin] = [leg.across / leg.length, leg.down / leg.length];
      const transform = `matrix(${cos} ${sin} ${-sin} ${cos} ${x} ${y})`;
      heads.push(shape("path", { d: outline, fill: leg.colour, transform }));
    }
    this.arrows.replaceChildren(...heads);
  }

  drawLabels() {
    const { x, y, kx, ky } = this.view;
    for (const label of this.labels) {
      const hasRoom = label.zoom <= LABEL_SLACK * ky;
      label.text.style.display = hasRoom ? "" : "none";
      if (!hasRoom) continue;
      label.text.setAttribute("x", label.x * kx + x);
      label.text.setAttribute("y", label.y * ky + y);
    }
  }

  /**
   * One of the scene's pixels measures `pixel`.
   * @param {number} pixel @param {string} unit
   */
  drawRuler(pixel, unit) {
    const length = roundStep((SHORTEST_RULER * pixel) / this.view.kx);
    const width = (length / pixel) * this.view.kx;
    const top = this.height - 19;
    this.scale.replaceChildren(
      shape("path", { d: `M16 ${top}v5h${width}v-5`, fill: "none", stroke: "#1c1c1c" }),
      shape("text", { x: 21, y: top }, figure(length) + unit),
    );
  }

  /**
   * A value lies at the scene's pixel origin + value * scale.
   * @param {string} name @param {number} origin @param {number} scale
   * @param {number[] | null} clockSteps
   */
  drawAxis(name, origin, scale, clockSteps) {
    const { width, height, view } = this;
    const zero = origin * view.kx + view.x;
    const unit = scale * view.kx;
    const place = (value) => zero + value * unit;
    const least = Math.min(CLOSEST_TICKS, width / NARROW_TICKS) / unit;
    const step = clockSteps ? clockStep(least, clockSteps) : roundStep(least);
    const first = Math.ceil((8 - zero) / unit / step);
    const values = Array.from({ length: MOST_TICKS }, (_, tick) => (first + tick) * step);
    const ticks = values.filter((value) => place(value) < width - 20);

    const line = (value) => shape("path", { d: `M${place(value)} 0V${height}`, stroke: "#e3e6e8" });
    this.grid.replaceChildren(...ticks.map(line));
    const label = clockSteps ? clockTime : figure;
    const centred = (x, y, text) => shape("text", { x, y, "text-anchor": "middle" }, text);
    this.scale.replaceChildren(
      shape("rect", { y: height - AXIS_HEIGHT, width, height: AXIS_HEIGHT, fill: "#fff" }),
      centred(width / 2, height - 9, name),
      ...ticks.map((value) => centred(place(value), height - 27, label(value))),
    );
  }

  /** @param {number} x @param {number} y */
  describe(x, y) {
    const mark = this.nearestMark(x, y);
    if (mark) this.showDetails(mark);
    else this.hideDetails();
  }

  /**
   * Of equally near marks within reach, the one on top.
   * @param {number} x @param {number} y
   * @returns {{at: number[], details: string[], fields: string[]} | null}
   */
  nearestMark(x, y) {
    let nearest = null;
    let least = POINTER_REACH;
    for (const layer of this.data.layers) {
      const nearestPoint = layer.bars ? nearestOnBar : nearestOnLine;
      for (const [points, details] of layer.marks) {
        if (!details.length) continue;
        const at = nearestPoint(points, this.view, x, y);
        const distance = Math.sqrt((at[0] - x) ** 2 + (at[1] - y) ** 2) - layer.favour;
        if (distance <= least) {
          least = distance;
          nearest = { at, details, fields: layer.fields };
        }
      }
    }
    return nearest;
  }

  /** @param {{at: number[], details: string[], fields: string[]}} mark */
  showDetails({ at: [x, y], details: [title, ...values], fields }) {
    this.tooltip.replaceChildren(words("b", title));
    fields.forEach((field, number) => {
      if (values[number]) this.tooltip.append(words("span", field), words("span", values[number]));
    });
    this.tooltip.hidden = false;
    this.halo.hidden = false;
    this.halo.style.translate = `${x}px ${y}px`;
    const left = tooltipStart(x, this.tooltip.offsetWidth, this.width);
    const top = tooltipStart(y, this.tooltip.offsetHeight, this.height);
    this.tooltip.style.translate = `${left}px ${top}px`;
  }

  hideDetails() {
    this.tooltip.hidden = true;
    this.halo.hidden = true;
  }
}

document.querySelectorAll(".scene").forEach((scene) => new Viewer(scene));
