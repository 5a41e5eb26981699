"use strict";
// Makes each scene pan, zoom and answer the pointer. A view maps the scene's pixels to the viewport's.

const REACH = 14;
const LEAST_ZOOM = 0.3;
const MOST_ZOOM = 300;
// With more marks than this, a gesture moves the last picture, and the scene is redrawn once it pauses.
const MANY_MARKS = 15000;

/** @typedef {{x: number, y: number, kx: number, ky: number}} View */

/** @param {number} least @returns {number} */
function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return [1, 2, 5, 10].map((factor) => factor * power).find((step) => step >= least) ?? least;
}

const MINUTES_IN_A_DAY = 1440;

/** @param {number} least @param {number[]} steps @returns {number} */
function clockStep(least, steps) {
  return steps.find((step) => step >= least) ?? MINUTES_IN_A_DAY * Math.max(roundStep(least / MINUTES_IN_A_DAY), 1);
}

/** @param {number} minutes @returns {string} */
function clockTime(minutes) {
  const seconds = Math.round(60 * minutes);
  const days = Math.floor(seconds / 60 / MINUTES_IN_A_DAY);
  const time = new Date(1000 * (seconds - 60 * MINUTES_IN_A_DAY * days)).toISOString().slice(11, seconds % 60 ? 19 : 16);
  return days ? `${time} ${days > 0 ? "+" : ""}${days}d` : time;
}

/** @param {number} value @returns {string} */
function figure(value) {
  return (value + 0).toLocaleString("en", { maximumSignificantDigits: 12 });
}

/** @param {string} name @param {Object<string, string|number>} attributes @param {string} text @returns {SVGElement} */
function shape(name, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  Object.entries(attributes).forEach(([key, value]) => element.setAttribute(key, value));
  element.textContent = text;
  return element;
}

/** The point of a mark that is nearest to (x, y) on the screen.
 * @param {number[]} points @param {boolean} isBar @param {View} view @param {number} x @param {number} y @returns {number[]} */
function nearestPoint(points, isBar, view, x, y) {
  let fromX = points[0] * view.kx + view.x, fromY = points[1] * view.ky + view.y;
  if (isBar) {
    const [right, bottom] = [points[4] * view.kx + view.x, points[5] * view.ky + view.y];
    return [Math.min(Math.max(x, fromX), right), Math.min(Math.max(y, fromY), bottom)];
  }
  let best = [fromX, fromY];
  for (let at = 2; at < points.length; at += 2) {
    const across = points[at] * view.kx + view.x - fromX, down = points[at + 1] * view.ky + view.y - fromY;
    const share = Math.min(Math.max(((x - fromX) * across + (y - fromY) * down) / (across ** 2 + down ** 2) || 0, 0), 1);
    const [nearX, nearY] = [fromX + share * across, fromY + share * down];
    if (Math.hypot(nearX - x, nearY - y) < Math.hypot(best[0] - x, best[1] - y)) best = [nearX, nearY];
    [fromX, fromY] = [fromX + across, fromY + down];
  }
  return best;
}

class Viewer {
  /** @param {HTMLElement} scene */
  constructor(scene) {
    const part = (name) => scene.querySelector(name);
    this.data = JSON.parse(part("script").textContent);
    [this.port, this.picture, this.world, this.tooltip, this.halo, this.grid, this.scale] =
      [".viewport", ".picture", ".world", ".tooltip", ".halo", ".grid", ".scale"].map(part);
    this.labels = [...scene.querySelectorAll(".labels text")].map((text) =>
      ({ text, x: +text.getAttribute("x"), y: +text.getAttribute("y"), zoom: +text.dataset.zoom }));
    this.isHeavy = this.data.layers.reduce((sum, layer) => sum + layer.marks.length, 0) > MANY_MARKS;
    this.pointers = new Map();
    this.picture.removeAttribute("viewBox");
    for (const button of scene.querySelectorAll("button")) {
      const factor = +button.dataset.zoom;
      button.addEventListener("click", () => factor ? this.zoom(factor, this.width / 2, this.height / 2) : this.showAll());
    }
    this.listen();
    this.showAll();
    new ResizeObserver(() => this.port.clientWidth !== this.width && this.showAll()).observe(this.port);
  }

  listen() {
    const on = (name, handler) => this.port.addEventListener(name, handler, { passive: false });
    on("wheel", (event) => {
      event.preventDefault();
      this.zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), ...this.locate(event));
    });
    on("dblclick", (event) => this.zoom(2, ...this.locate(event)));
    on("pointerdown", (event) => {
      this.port.setPointerCapture(event.pointerId);
      this.pointers.set(event.pointerId, this.locate(event));
      this.describe(...this.locate(event));
    });
    on("pointermove", (event) => this.pointers.has(event.pointerId) ? this.drag(event) : this.describe(...this.locate(event)));
    ["pointerup", "pointercancel"].forEach((name) => on(name, (event) => this.pointers.delete(event.pointerId)));
    on("pointerleave", (event) => event.pointerType === "mouse" && this.hideDetails());
    on("keydown", (event) => {
      const step = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] }[event.key];
      const factor = { "+": 2, "=": 2, "-": 0.5 }[event.key];
      if (step) this.pan(...step);
      else if (factor && !event.ctrlKey && !event.metaKey) this.zoom(factor, this.width / 2, this.height / 2);
      else return;
      event.preventDefault();
    });
  }

  /** @param {MouseEvent} event @returns {number[]} */
  locate(event) {
    const box = this.port.getBoundingClientRect();
    return [event.clientX - box.left - this.port.clientLeft, event.clientY - box.top - this.port.clientTop];
  }

  /** @param {PointerEvent} event */
  drag(event) {
    const [before, now] = [this.pointers.get(event.pointerId), this.locate(event)];
    const other = [...this.pointers].find(([id]) => id !== event.pointerId)?.[1];
    const reach = (point) => Math.hypot(point[0] - other[0], point[1] - other[1]) + 1;
    this.pointers.set(event.pointerId, now);
    if (other) this.zoom(reach(now) / reach(before), ...other);
    else this.pan(now[0] - before[0], now[1] - before[1]);
  }

  showAll() {
    const { size, filled, axis } = this.data;
    [this.width, this.height] = [this.port.clientWidth, this.port.clientHeight];
    const fit = Math.min(this.width / filled[0], this.height / filled[1], 1.3);
    const [kx, ky] = axis ? [this.width / size[0], 1] : [fit, fit];
    this.view = this.home = { kx, ky, x: (this.width - kx * size[0]) / 2, y: (this.height - ky * size[1]) / 2 };
    this.hideDetails();
    this.draw();
  }

  /** @param {number} across @param {number} down */
  pan(across, down) {
    this.show({ ...this.view, x: this.view.x + across, y: this.view.y + down });
  }

  /** @param {number} wanted @param {number} x @param {number} y */
  zoom(wanted, x, y) {
    const { view } = this, now = view.kx / this.home.kx;
    const factor = Math.min(Math.max(now * wanted, this.data.axis ? 1 : LEAST_ZOOM), MOST_ZOOM) / now;
    this.show({ kx: view.kx * factor, ky: view.ky * factor, x: x - (x - view.x) * factor, y: y - (y - view.y) * factor });
  }

  /** @param {View} view */
  show(view) {
    if (this.data.axis) {
      view.x = Math.min(Math.max(view.x, this.width - view.kx * this.data.size[0]), 0);
      view.y = Math.min(Math.max(view.y, this.height - view.ky * this.data.size[1]), 0);
    }
    this.view = view;
    this.hideDetails();
    if (!this.isHeavy) return this.draw();
    const factor = view.kx / this.drawn.kx;
    this.picture.style.transform = `translate(${view.x - factor * this.drawn.x}px, ${view.y - factor * this.drawn.y}px) scale(${factor})`;
    clearTimeout(this.redraw);
    this.redraw = setTimeout(() => this.draw(), 150);
  }

  draw() {
    const { x, y, kx, ky } = (this.drawn = this.view);
    this.picture.style.transform = "";
    this.picture.style.setProperty("--growth", Math.min(ky ** 0.3, this.isHeavy ? 3 : 1.4));
    this.world.setAttribute("transform", `matrix(${kx} 0 0 ${ky} ${x} ${y})`);
    // Until the reader zooms in, a swipe scrolls the page.
    this.port.style.touchAction = kx > this.home.kx ? "none" : "pan-y";
    for (const label of this.labels) {
      const hasRoom = label.zoom <= 1.02 * ky;
      label.text.style.display = hasRoom ? "" : "none";
      if (!hasRoom) continue;
      label.text.setAttribute("x", label.x * kx + x);
      label.text.setAttribute("y", label.y * ky + y);
    }
    if (this.data.axis) this.drawAxis(...this.data.axis);
    if (this.data.ruler) this.drawRuler(...this.data.ruler);
  }

  /** @param {number} pixel @param {string} unit */
  drawRuler(pixel, unit) {
    const length = roundStep(60 * pixel / this.view.kx), base = this.height - 14;
    this.scale.replaceChildren(
      shape("path", { d: `M16 ${base - 5}v5h${length / pixel * this.view.kx}v-5`, fill: "none", stroke: "#1c1c1c" }),
      shape("text", { x: 21, y: base - 5 }, figure(length) + unit));
  }

  /** @param {string} name @param {number} origin @param {number} scale @param {number[] | null} clockSteps */
  drawAxis(name, origin, scale, clockSteps) {
    const [zero, unit] = [origin * this.view.kx + this.view.x, scale * this.view.kx];
    const least = Math.min(110, this.width / 5) / unit;
    const step = clockSteps ? clockStep(least, clockSteps) : roundStep(least);
    const first = Math.ceil((8 - zero) / unit / step);
    const ticks = Array.from({ length: 20 }, (_, tick) => (first + tick) * step).filter((value) => zero + value * unit < this.width - 20);
    const centred = (x, rise, text) => shape("text", { x, y: this.height - rise, "text-anchor": "middle" }, text);
    this.grid.replaceChildren(...ticks.map((value) => shape("path", { d: `M${zero + value * unit} 0V${this.height}`, stroke: "#e3e6e8" })));
    this.scale.replaceChildren(
      shape("rect", { y: this.height - 42, width: this.width, height: 42, fill: "#fff" }),
      centred(this.width / 2, 9, name),
      ...ticks.map((value) => centred(zero + value * unit, 27, clockSteps ? clockTime(value) : figure(value))));
  }

  hideDetails() {
    this.tooltip.hidden = this.halo.hidden = true;
  }

  /** @param {number} x @param {number} y */
  describe(x, y) {
    let best = { distance: REACH };
    for (const layer of this.data.layers) {
      for (const [points, details] of layer.marks) {
        const at = nearestPoint(points, layer.bars, this.view, x, y);
        const distance = Math.sqrt((at[0] - x) ** 2 + (at[1] - y) ** 2) - layer.favour;
        if (distance <= best.distance) best = { distance, at, details, fields: layer.fields };
      }
    }
    if (!best.at) return this.hideDetails();
    const line = (name, text) => Object.assign(document.createElement(name), { textContent: text });
    const rows = best.fields.flatMap((field, at) => best.details[at + 1] ? [line("span", field), line("span", best.details[at + 1])] : []);
    this.tooltip.replaceChildren(line("b", best.details[0]), ...rows);
    this.tooltip.hidden = this.halo.hidden = false;
    const beside = (at, size, room) => Math.max(at + 16 + size < room ? at + 16 : at - 16 - size, 2);
    this.halo.style.translate = `${best.at[0]}px ${best.at[1]}px`;
    this.tooltip.style.translate =
      `${beside(best.at[0], this.tooltip.offsetWidth, this.width)}px ${beside(best.at[1], this.tooltip.offsetHeight, this.height)}px`;
  }
}

document.querySelectorAll(".scene").forEach((scene) => new Viewer(scene));
