
// Gives each route a colour that differs from those of the routes beside it.

const HUES = [255, 30, 145, 320, 75, 200, 0, 110, 285, 52, 172, 228];
// The places of a day are halved down to patches of so many stops, whose routes are neighbours.
const PATCH_SIZES = [6, 16, 40];

// By route: how much each other route is its neighbour.
function neighbourhoods() {
  const all = plan.routes.map(() => new Map());
  const meet = (places, weight) => {
    const routes = new Set(places.map((place) => place.route));
    for (const one of routes) {
      for (const other of routes) all[one].set(other, (all[one].get(other) ?? 0) + weight / routes.size);
    }
  };
  const halve = (places, above) => {
    const size = PATCH_SIZES.find((size) => places.length <= size && size < above);
    if (size) meet(places, 1 / size);
    if (places.length <= PATCH_SIZES[0]) return;
    const box = bounds(places.map((place) => place.at));
    const axis = box.right - box.left > box.bottom - box.top ? 0 : 1;
    places.sort((one, other) => one.at[axis] - other.at[axis]);
    const half = places.splice(places.length >> 1);
    for (const part of [places, half]) halve(part, size ?? above);
  };
  const places = plan.routes.flatMap(({ stops }, route) => stops.map(({ at }) => ({ at, route })));
  halve(places.filter((place) => place.at), Infinity);
  return all;
}

function chooseHues() {
  const [near, hues, uses] = [neighbourhoods(), [], HUES.map(() => 0)];
  const likeness = (one, other) => Math.exp(-(((180 - Math.abs(180 - Math.abs(one - other))) / 40) ** 2));
  const mostCrowded = [...near.keys()].sort((one, other) => near[other].size - near[one].size);
  for (const route of mostCrowded) {
    const coloured = [...near[route]].filter(([other]) => other in hues);
    const clashes = HUES.map((hue, at) =>
      coloured.reduce((sum, [other, weight]) => sum + weight * likeness(hue, hues[other]), (0.02 * uses[at]) / near.length));
    const best = clashes.indexOf(Math.min(...clashes));
    [hues[route], uses[best]] = [HUES[best], uses[best] + 1];
  }
  return hues;
}

const hues = chooseHues();
const colour = (route) => `oklch(var(--lightness) 0.15 ${hues[route] ?? HUES[0]})`;
