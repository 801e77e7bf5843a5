
// Draws the plan to scale.

function bounds(points) {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const [x, y] of points) {
    box.left = Math.min(box.left, x);
    box.right = Math.max(box.right, x);
    box.top = Math.min(box.top, y);
    box.bottom = Math.max(box.bottom, y);
  }
  return box;
}

class RouteMap {
  static SIZE = 1000;
  static MARGIN = 48;
  static MOST_PINS = 500;

  constructor(onPick, describe) {
    this.onPick = onPick;
    this.describe = describe;
    this.picked = null;
    this.stops = [...plan.routes.flatMap((route) => route.stops), ...plan.unserved];
    // SVG draws in single precision, so every day is brought to one size.
    const streets = plan.routes.flatMap((route) => route.streets ?? []);
    const isBase = (step) => step.kind && step.kind !== "failed" && step.kind !== "position";
    const bases = plan.routes.flatMap((route) => route.steps.filter((step) => isBase(step) && step.at));
    this.depots = [...new Map([...bases, plan.depot].map((base) => [`${base.at}`, base])).values()];
    const box = bounds([...this.depots, ...this.stops].map((stop) => stop.at).concat(streets));
    this.unit = (Math.max(box.right - box.left, box.bottom - box.top) || 1) / RouteMap.SIZE;
    for (const stop of [plan.depot, ...bases, ...this.stops]) stop.xy = this.scaled(stop.at);
    this.box = bounds([[box.left, box.top], [box.right, box.bottom]].map((at) => this.scaled(at)));
    byId("world").style.setProperty("--legs", Math.max(0.12, Math.min(0.7, 14 / plan.routes.length)));
    this.groups = plan.routes.map((route, index) => this.drawRoute(route, index));
    this.tiles = plan.tiles && new Tiles(plan.tiles);
    this.listen();
    this.fit();
  }

  scaled([east, north]) {
    return [east / this.unit, -north / this.unit];
  }

  drawRoute(route, index) {
    const group = shape("g", { "data-route": index }, byId("world"));
    group.style.setProperty("--colour", colour(index));
    const points = route.stops.map((stop) => stop.xy.join(" "));
    const streets = route.streets?.map((at) => this.scaled(at).join(" "));
    // The legs from and to a depot are drawn more faintly than those between stops.
    const parts = { line: "", legs: "" };
    route.steps.filter((step) => step.xy).reduce((from, to) => {
      parts[from.kind || to.kind ? "legs" : "line"] += `M${from.xy.join(" ")}L${to.xy.join(" ")}`;
      return to;
    });
    const { line, legs } = streets ? { line: `M${streets.join("L")}`, legs: "" } : parts;
    const dots = points.map((point) => `M${point}h0`).join("");
    for (const [name, d] of Object.entries({ legs, line, halo: dots, dots, target: legs + line })) {
      shape("path", { class: name, d }, group);
    }
    return group;
  }

  fit() {
    const { width, height } = byId("map").getBoundingClientRect();
    const { box } = this;
    const room = (side) => Math.max(side - 2 * Math.min(RouteMap.MARGIN, side / 12), 1);
    const zoom = Math.min(
      room(width) / (box.right - box.left || 1),
      room(height) / (box.bottom - box.top || 1),
    );
    this.fitted = Math.min(zoom, 10);
    this.view = {
      zoom: this.fitted,
      x: width / 2 - (this.fitted * (box.left + box.right)) / 2,
      y: height / 2 - (this.fitted * (box.top + box.bottom)) / 2,
    };
    this.moved = false;
    this.draw();
  }

  pan(dx, dy) {
    this.view.x += dx;
    this.view.y += dy;
    this.moved = true;
    this.draw();
  }

  zoom(factor, [x, y] = [byId("map").clientWidth / 2, byId("map").clientHeight / 2]) {
    const zoom = Math.min(Math.max(this.view.zoom * factor, this.fitted / 4), this.fitted * 4000);
    const change = zoom / this.view.zoom - 1;
    this.view.zoom = zoom;
    this.pan((this.view.x - x) * change, (this.view.y - y) * change);
  }

  pick(index) {
    this.groups[this.picked]?.classList.remove("picked");
    this.picked = index;
    this.groups[index]?.classList.add("picked");
    if (index !== null) byId("world").append(this.groups[index]);
    byId("world").classList.toggle("has-pick", index !== null);
    this.draw();
  }

  onScreen(stop) {
    const { zoom, x, y } = this.view;
    return [x + zoom * stop.xy[0], y + zoom * stop.xy[1]];
  }

  draw() {
    const { zoom, x, y } = this.view;
    byId("world").setAttribute("transform", `translate(${x} ${y}) scale(${zoom})`);
    const room = (170 * zoom) / this.fitted / Math.sqrt(this.stops.length + 1);
    byId("world").style.setProperty("--dot", `${Math.min(8, Math.max(2, room))}px`);
    byId("tip").hidden = true;
    this.tiles?.draw([x, y], zoom / this.unit);
    this.drawPins();
    this.drawScale();
  }

  // Pins keep their size, so they are placed in screen pixels.
  drawPins() {
    const pins = byId("pins");
    pins.replaceChildren();
    const stops = plan.routes[this.picked]?.stops ?? [];
    pins.style.setProperty("--colour", colour(this.picked ?? 0));
    if (stops.length <= RouteMap.MOST_PINS) {
      stops.forEach((stop, at) => {
        const [x, y] = this.onScreen(stop);
        shape("circle", { cx: x, cy: y, r: 9.5 }, pins);
        shape("text", { x, y }, pins).textContent = at + 1;
      });
    }
    const broken = this.stops.filter((stop) => stop.violations);
    const rings = broken.map((stop) => `M${this.onScreen(stop)}m-12 0a12 12 0 1 0 24 0a12 12 0 1 0 -24 0`);
    shape("path", { class: "broken", d: rings.join("") }, pins);
    const crosses = plan.unserved.map((stop) => `M${this.onScreen(stop)}m-5 -5l10 10m0 -10l-10 10`);
    shape("path", { class: "unserved", d: crosses.join("") }, pins);
    const houses = this.depots.map((depot) => `M${this.onScreen(depot)}m0 -12l11 9v13h-7.5v-7h-7v7h-7.5v-13z`);
    shape("path", { class: "depot", d: houses.join("") }, pins);
  }

  drawScale() {
    const perPixel = this.unit / this.view.zoom;
    const power = 10 ** Math.floor(Math.log10(140 * perPixel));
    const length = power * ([5, 2].find((step) => step * power <= 140 * perPixel) ?? 1);
    const [amount, unit] = !plan.inMetres ? [length, ""] : length < 1000 ? [length, " m"] : [length / 1000, " km"];
    byId("scale").style.width = `${length / perPixel}px`;
    byId("scale").textContent = Number(amount.toPrecision(1)) + unit;
  }

  showTip([x, y]) {
    let nearest = null;
    let reach = 12;
    for (const stop of this.depots.concat(this.stops)) {
      const [stopX, stopY] = this.onScreen(stop);
      const away = Math.hypot(stopX - x, stopY - y);
      if (away < reach) [nearest, reach] = [stop, away];
    }
    const tip = byId("tip");
    tip.hidden = !nearest;
    if (!nearest) return;
    tip.replaceChildren(...this.describe(nearest));
    tip.style.left = `${Math.max(0, Math.min(x + 14, byId("map").clientWidth - tip.offsetWidth - 8))}px`;
    tip.style.top = `${Math.max(0, Math.min(y + 14, byId("map").clientHeight - tip.offsetHeight - 8))}px`;
  }

  listen() {
    const map = byId("map");
    const position = (event) => {
      const box = map.getBoundingClientRect();
      return [event.clientX - box.left, event.clientY - box.top];
    };
    const pointers = new Map();
    let press = null;
    map.onpointerdown = (event) => {
      pointers.set(event.pointerId, position(event));
      press = { route: event.target.closest("[data-route]")?.dataset.route, travel: pointers.size > 1 ? Infinity : 0 };
      map.setPointerCapture(event.pointerId);
    };
    map.onpointermove = (event) => {
      const [now, before] = [position(event), pointers.get(event.pointerId)];
      if (!before) return this.showTip(now);
      pointers.set(event.pointerId, now);
      const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
      press.travel += apart(now, before);
      const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
      if (other) this.zoom(apart(now, other) / (apart(before, other) || 1), other);
      else this.pan(now[0] - before[0], now[1] - before[1]);
    };
    map.onpointerup = (event) => {
      if (!pointers.delete(event.pointerId) || press.travel > 5) return;
      this.onPick(press.route === undefined ? null : Number(press.route));
      this.showTip(position(event));
    };
    map.onpointercancel = (event) => pointers.delete(event.pointerId);
    map.onpointerleave = (event) => (byId("tip").hidden ||= event.pointerType === "mouse");
    map.addEventListener("wheel", (event) => {
      event.preventDefault();
      this.zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), position(event));
    }, { passive: false });
    map.onkeydown = ({ key }) => {
      const step = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] }[key];
      if (step) this.pan(...step);
      if (key === "+" || key === "-") this.zoom(key === "+" ? 1.5 : 1 / 1.5);
    };
    byId("zoom-in").onclick = () => this.zoom(1.5);
    byId("zoom-out").onclick = () => this.zoom(1 / 1.5);
    byId("fit").onclick = () => this.fit();
    new ResizeObserver(() => this.moved || this.fit()).observe(map);
  }
}
