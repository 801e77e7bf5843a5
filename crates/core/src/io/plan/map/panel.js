
// The totals, the table of routes and the lists of what is wrong, left out or changed.

const STEP_TITLES = { start: "Depot", end: "Depot", reload: "Reload", break: "Break", failed: "Failed", position: "Position" };

const ITEMS_SHOWN = 2000;
const faint = (text) => text && element("div", "faint", text);
const joined = (parts) => parts.filter(Boolean).join(" · ");
const violations = (owner) => (owner.violations ?? []).map((text) => element("div", "broken", text));
const caption = (stop) => [element("b", "", stop.id), stop.name && ` ${stop.name}`];

function stopFacts(stop) {
  return joined([
    ...(stop.loads ?? []).map((load, at) => `${plan.loadNames[at]} ${load}`),
    stop.collects && `collects ${stop.collects}`,
    stop.onBoard && `${stop.onBoard} on board`,
    stop.window,
    stop.waiting && `waits ${stop.waiting}`,
    stop.late && `${stop.late} late`,
    stop.skills && `needs ${stop.skills}`,
    stop.priority && `priority ${stop.priority}`,
    stop.change,
  ]);
}

function describe(stop) {
  if (stop === plan.depot || stop.kind) return [element("div", "", caption({ id: "Depot", name: stop.name }))];
  const route = plan.routes.find((each) => each.stops.includes(stop));
  const times = stop.arrival && `${stop.arrival} to ${stop.departure}`;
  const fate = route
    ? joined([`vehicle ${route.vehicle}`, `stop ${route.stops.indexOf(stop) + 1}`, times])
    : `Unserved: ${stop.reason}`;
  return [element("div", "", caption(stop)), faint(stopFacts(stop)), element("div", "", fate), ...violations(stop)];
}

function stopList(route) {
  const item = (number, text, time) =>
    element("li", "", element("span", "number", number), element("div", "", text), element("span", "", time));
  let count = 0;
  const steps = route.steps.map((step) => {
    const title = STEP_TITLES[step.kind];
    const text = title ? [joined([title, step.name])] : caption(step);
    return item(title ? "" : `${++count}`, [...text, faint(stopFacts(step)), ...violations(step)], step.arrival);
  });
  const cell = element("td", "", faint(joined(route.facts)), violations(route), element("ol", "", steps));
  cell.colSpan = headings.length;
  return element("tr", "stops", cell);
}

function routeRow(route, index) {
  const loads = route.loads.map((load, at) => {
    const bar = element("div", "bar");
    bar.style.setProperty("--share", `${100 * load.share}%`);
    return hasOneLoad ? element("td", "", load.text, bar) : element("div", "", faint(plan.loadNames[at]), load.text, bar);
  });
  const isBroken = [route, ...route.stops].some((each) => each.violations);
  const row = element("tr", "route",
    element("td", "", element("span", "swatch"), route.vehicle, isBroken && element("b", "broken", " !")),
    element("td", "", `${route.stops.length}`),
    hasOneLoad && loads,
    element("td", "", route.distance),
    plan.hasTimes && element("td", "", route.end));
  row.tabIndex = 0;
  row.onclick = () => toggle(index);
  row.onkeydown = (event) => event.key === "Enter" && row.onclick();
  const body = element("tbody", "", row);
  if (!hasOneLoad) {
    const cell = element("td", "", element("div", "", loads));
    [cell.colSpan, cell.onclick] = [headings.length, row.onclick];
    body.append(element("tr", "loads", cell));
  }
  body.style.setProperty("--colour", colour(index));
  return byId("routes").appendChild(body);
}

const toggle = (index) => pick(picked === index ? null : index);

function pick(index) {
  bodies[picked]?.classList.remove("picked");
  bodies[picked]?.querySelector(".stops").remove();
  picked = index;
  bodies[index]?.classList.add("picked");
  bodies[index]?.append(stopList(plan.routes[index]));
  // On a phone the whole page scrolls, and the map would leave the screen.
  if (byId("lists").scrollHeight > byId("lists").clientHeight) bodies[index]?.scrollIntoView({ block: "nearest" });
  map?.pick(index);
  timeline?.pick(index);
}

function fillList(id, heading, items, content = (text) => text) {
  const listed = items.length > ITEMS_SHOWN ? `, of which the first ${ITEMS_SHOWN} are listed` : "";
  byId(id).hidden = items.length === 0;
  byId(id).firstElementChild.textContent = heading + listed;
  byId(id).lastElementChild.append(...items.slice(0, ITEMS_SHOWN).map((item) => element("li", "", content(item))));
}

document.title = byId("title").textContent = plan.title;
for (const [name, value] of plan.totals) {
  byId("totals").append(element("div", "", element("dt", "", name), element("dd", "", value)));
}
const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);
// Several loads get a line of their own, since columns for them would push the hours out of view.
const hasOneLoad = plan.loadNames.length === 1;
const headings = ["Vehicle", "Stops", hasOneLoad && capitalised(plan.loadNames[0]), "Distance", plan.hasTimes && "Ends"].filter(Boolean);
byId("routes").tHead.append(element("tr", "", headings.map((text) => element("th", "", text))));

fillList("violations", `Violations (${plan.violations.length})`, plan.violations);
fillList("unserved", `✕ ${plan.unserved.length} unserved`, plan.unserved,
  (stop) => [...caption(stop), faint(stop.reason), ...stop.obstacles.map(faint)]);
fillList("changes", `Changes (${plan.changes.length})`, plan.changes);
fillList("warnings", `Warnings (${plan.warnings.length})`, plan.warnings);

let picked = null;
const bodies = plan.routes.map(routeRow);
document.body.classList.toggle("no-map", !plan.depot.at);
document.body.classList.toggle("no-timeline", !plan.axis);
const timeline = plan.axis && new Timeline(toggle);
const map = plan.depot.at && new RouteMap(pick, describe);
document.onkeydown = (event) => event.key === "Escape" && pick(null);
