// Opens the pages that ncfrs writes, offline, and uses them with a mouse and a keyboard.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const scratch = mkdtempSync(join(tmpdir(), "ncfrs-map-"));
const sample = (name) => fileURLToPath(new URL(`../../samples/${name}`, import.meta.url));
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
after(async () => {
  await browser.close();
  rmSync(scratch, { recursive: true });
});

function written(day) {
  const path = join(scratch, "day.json");
  writeFileSync(path, JSON.stringify(day));
  return path;
}

// Solves a day and hands its page and its JSON plan to `use`. The page may raise no error and
// may ask for no file but itself.
async function withPage(args, use, settings) {
  const fixed = ["--start", "savings", "--iterations", "50000", "--threads", "1"];
  return withPageOf(["solve", ...args, ...fixed], [0, 3], use, settings);
}

async function withPageOf(command, codes, use, { width = 1360, server } = {}) {
  const [html, json] = [join(scratch, "plan.html"), join(scratch, "plan.json")];
  const run = spawnSync(process.env.NCFRS, [...command, "-o", html, "-o", json], { encoding: "utf8" });
  assert.ok(codes.includes(run.status), run.stderr);
  const page = await browser.newPage({ viewport: { width, height: 780 }, offline: !server });
  const [faults, url] = [[], pathToFileURL(html).href];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => request.url() !== url && !(server && request.url().startsWith(server)) && faults.push(request.url()));
  await page.goto(url);
  await use(page, JSON.parse(readFileSync(json, "utf8")));
  assert.deepEqual(faults, []);
  await page.close();
}

// Where the browser really draws a route's first or last stop. A route of one stop has only its dot.
const drawnAt = (page, route, share) =>
  page.locator(`[data-route="${route}"] :is(.line:not([d=""]), .dots)`).first().evaluate((line, share) => {
    const { x, y } = line.getPointAtLength(share * line.getTotalLength()).matrixTransform(line.getScreenCTM());
    return [x, y];
  }, share);
const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const near = (value, expected, slack) => assert.ok(Math.abs(value - expected) <= slack, `${value} is not ${expected}`);

// At 60 degrees north these two stops are 2 km apart east to west, and the third 2 km south.
const square = {
  capacity: 2,
  depot: { lat: 59.99, lon: 10.1 },
  stops: [
    { id: "west", lat: 60, lon: 10, demand: 2 },
    { id: "east", lat: 60, lon: 10.035973, demand: 2 },
    { id: "south", lat: 59.982014, lon: 10, demand: 2 },
  ],
};

test("the table agrees with the plan", () =>
  withPage([sample("day.json")], async (page, plan) => {
    const rows = await page.locator("tr.route").evaluateAll((rows) =>
      rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
    const expected = plan.routes.map((route) =>
      [route.vehicle, `${route.stops.length}`, `${route.load[0]} / 900`, `${(route.distance / 1000).toFixed(1)} km`]);
    assert.deepEqual(rows, expected);
    assert.equal(await page.locator("[data-route]").count(), plan.routes.length);
  }));

test("routes are drawn to scale, north up, and the scale bar is true", () =>
  withPage([written(square)], async (page, plan) => {
    const at = (id) => drawnAt(page, plan.routes.findIndex((route) => route.stops[0] === id), 0);
    const [west, east, south] = [await at("west"), await at("east"), await at("south")];
    near(apart(west, east) / apart(west, south), 1, 0.01);
    assert.ok(east[0] > west[0] && south[1] > west[1]);
    const [amount, unit] = (await page.textContent("#scale")).split(" ");
    const { width } = await page.locator("#scale").boundingBox();
    near((amount * (unit === "km" ? 1000 : 1) * apart(west, east)) / width, 2000, 20);
  }));

test("dragging pans, the wheel zooms on the pointer, and Fit undoes both", () =>
  withPage([written(square)], async (page) => {
    const both = async () => [await drawnAt(page, 0, 0), await drawnAt(page, 1, 0)];
    const [first, second] = await both();
    await page.mouse.move(...first);
    await page.mouse.down();
    await page.mouse.move(first[0] + 30, first[1] + 20, { steps: 4 });
    await page.mouse.up();
    const dragged = [first[0] + 30, first[1] + 20];
    near(apart((await both())[0], dragged), 0, 1.5);
    assert.equal(await page.locator(".picked").count(), 0);

    const before = await page.getAttribute("#world", "transform");
    await page.mouse.wheel(0, -400);
    await page.waitForSelector(`#world:not([transform="${before}"])`, { state: "attached" });
    const zoomed = await both();
    near(apart(zoomed[0], dragged), 0, 3);
    assert.ok(apart(...zoomed) > 1.5 * apart(first, second));
    await page.click("#fit");
    near(apart((await both())[1], second), 0, 1);
  }));

test("a click on the map or the table picks out a route, and Escape lets it go", () =>
  withPage([sample("timed.json")], async (page, plan) => {
    await page.mouse.click(...(await drawnAt(page, 1, 0.5)));
    const clicked = plan.routes[await page.getAttribute("#world .picked", "data-route")];
    assert.deepEqual(await page.locator(".stops b").allTextContents(), clicked.stops);
    await page.keyboard.press("Escape");
    assert.equal(await page.locator(".picked").count(), 0);

    await page.locator("tr.route").first().click();
    const [route] = plan.routes;
    assert.equal(await page.locator("#pins circle").count(), route.stops.length);
    assert.equal(await page.locator('[data-route="1"]').evaluate((g) => getComputedStyle(g).opacity), "0.22");
    const clock = new Date(Math.round(route.visits[0].arrival / 60) * 60000).toISOString().slice(11, 16);
    assert.ok((await page.locator(".stops li").nth(1).textContent()).endsWith(clock));
    assert.match(await page.textContent(".stops"), /shift \d\d:\d\d to .*at most \d h/);
    await page.mouse.move(...(await drawnAt(page, 0, 0)));
    assert.ok((await page.innerText("#tip")).startsWith(route.stops[0]));
  }));

test("unserved stops are marked, and a user's text stays text", () => {
  const markup = '</script><img src=x onerror="document.title=1"><!--';
  const stops = [{ ...square.stops[0], name: markup }, { ...square.stops[1], id: markup, demand: 9 }];
  return withPage([written({ ...square, name: markup, stops })], async (page, plan) => {
    await page.locator("tr.route").click();
    assert.equal(await page.title(), markup);
    assert.equal(await page.textContent("#unserved li"), markup + plan.unserved[0].reason);
    assert.ok((await page.textContent(".stops")).includes(markup));
    assert.equal(await page.locator("img").count(), 0);
    assert.ok((await page.locator("#pins .unserved").boundingBox()).width >= 10);
  });
});

test("violations are listed, and marked at their stops", () => {
  const stops = [{ ...square.stops[0], skills: ["cold"] }, ...square.stops.slice(1)];
  const edited = join(scratch, "edited.json");
  writeFileSync(edited, JSON.stringify({ routes: [{ stops: ["west", "east"] }], unserved: [{ id: "south" }] }));
  return withPageOf(["check", written({ ...square, stops }), edited], [1], async (page, plan) => {
    const messages = plan.violations.map((violation) => violation.message);
    assert.deepEqual(await page.locator("#violations li").allTextContents(), messages);
    await page.locator("tr.route").click();
    assert.deepEqual(await page.locator(".stops .broken").allTextContents(), messages);
    assert.ok((await page.textContent("#unserved li")).includes(plan.unserved[0].obstacles[0].message));
    near(await page.locator("#pins .broken").evaluate((rings) => rings.getBBox().width), 24, 1);
  });
});

test("a day with no positions or no stops still has its page", async () => {
  await withPage([written({ depot: {}, stops: [{ id: "a" }], distances: [[0, 2], [3, 0]] })], async (page) => {
    await page.locator("tr.route").click();
    assert.equal(await page.textContent(".stops b"), "a");
    assert.equal(await page.isVisible("#map"), false);
  });
  await withPage([written({ ...square, stops: [] })], async (page) => {
    assert.ok(await page.isVisible("#pins .depot"));
  });
});

test("the timeline shows what a vehicle does, to scale, and picks its route", () => {
  const day = {
    version: 2,
    speed: "36km/h",
    depot: { lat: 0, lon: 0 },
    vehicles: [{ id: "van", count: 1, capacity: 9, shift: "08:00-18:00", breaks: [{ window: "12:00-12:00", duration: "1h" }] }],
    stops: [
      { id: "first", lat: 0.323755, lon: 0, service_time: "30min", window: "08:00-08:30", max_lateness: "1h", cost_per_lateness: "1/h" },
      { id: "second", lat: 0.323755, lon: 0, service_time: "30min", window: "11:00-11:10" },
      { id: "third", lat: 0.323755, lon: 0, service_time: "1h", window: "13:00-13:10" },
    ],
  };
  return withPage([written(day)], async (page) => {
    const track = await page.locator("#rows .track").boundingBox();
    const hours = (kind) => page.locator(`#rows i.${kind}`).evaluateAll((spans, { x, width }) =>
      spans.map((span) => span.getBoundingClientRect()).map(({ left, right }) =>
        [left, right].map((edge) => Math.round(10 * (8 + (7 * (edge - x)) / width)) / 10)), track);
    assert.deepEqual(await hours("driving"), [[8, 9], [14, 15]]);
    assert.deepEqual(await hours("late"), [[9, 9.5]]);
    assert.deepEqual(await hours("waiting"), [[9.5, 11], [11.5, 12]]);
    assert.deepEqual(await hours("break"), [[12, 13]]);
    assert.deepEqual(await hours("service"), [[11, 11.5], [13, 14]]);
    near((await page.locator("#axis span", { hasText: "12:00" }).evaluate((it) => it.getBoundingClientRect().left)), track.x + (4 / 7) * track.width, 1);
    await page.click("#rows i.break");
    assert.equal(await page.locator("#world .picked").count(), 1);
  });
});

// 22 vehicles, each with a town of its own on a ring, and three loads.
const ring = {
  speed: "60km/h",
  loads: ["weight (kg)", "pallets", "chilled (kg)"],
  depot: { lat: 50, lon: 10 },
  vehicles: [{ id: "refrigerated", count: 22, capacity: [12000, 18.5, 3000], shift: "06:00-18:00" }],
  stops: Array.from({ length: 22 * 8 }, (_, at) => {
    const angle = (2 * Math.PI * (at + 2 * Math.floor(at / 8))) / 220;
    return { lat: 50 + 0.3 * Math.sin(angle), lon: 10 + 0.47 * Math.cos(angle), demand: [1499.5, 2.3, 370] };
  }),
};

for (const width of [1360, 390]) {
  test(`at ${width} pixels, three loads and 22 vehicles leave the hours in view`, () =>
    withPage([written(ring)], async (page) => {
      assert.equal(await page.locator("#rows .row").count(), 22);
      const edge = Math.min(width, 470);
      const rights = (selector) => page.locator(selector).evaluateAll((all) => all.map((it) => it.getBoundingClientRect().right));
      assert.ok((await rights("#routes td, tr.loads div")).every((right) => right <= edge));
      assert.ok((await rights("#timeline i")).every((right) => right <= width));
      assert.match(await page.textContent("tr.route td:last-child"), /^\d\d:\d\d$/);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
    }, { width }));
}

test("routes beside each other have hues far apart", () =>
  withPage([written(ring)], async (page, plan) => {
    const hue = async (route) =>
      Number((await page.locator(`[data-route="${route}"]`).getAttribute("style")).match(/(\d+)\)/)[1]);
    const town = (route) => Math.floor(plan.routes[route].visits[4].index / 8);
    const inTurn = [...plan.routes.keys()].sort((one, other) => town(one) - town(other));
    for (const [at, route] of inTurn.entries()) {
      const turn = Math.abs((await hue(route)) - (await hue(inTurn[(at + 1) % 22])));
      assert.ok(Math.min(turn, 360 - turn) >= 40, `${turn} at ${at}`);
    }
  }));

test("a street background comes from the given server, and lies under the right places", async () => {
  const server = createServer((_, reply) =>
    reply.setHeader("Content-Type", "image/svg+xml").end('<svg xmlns="http://www.w3.org/2000/svg"/>'));
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  const address = `http://127.0.0.1:${server.address().port}`;
  const flags = ["--tiles", `${address}/{z}/{x}/{y}.svg`, "--tile-credit", "© The mappers"];
  await withPage([written(square), ...flags], async (page, plan) => {
    const [x, y] = await drawnAt(page, plan.routes.findIndex((route) => route.stops[0] === "west"), 0);
    const tiles = await page.locator("#tiles image").evaluateAll((all) =>
      all.map((image) => [image.getAttribute("href"), image.getBoundingClientRect().toJSON()]));
    const [href, box] = tiles.find(([, it]) => it.left <= x && x < it.right && it.top <= y && y < it.bottom);
    const [z, column, row] = href.slice(address.length).match(/\d+/g).map(Number);
    near(column + (x - box.left) / box.width, (190 / 360) * 2 ** z, 0.02);
    near(row + (y - box.top) / box.height, (0.5 - Math.log(2 + Math.sqrt(3)) / (2 * Math.PI)) * 2 ** z, 0.02);
    assert.equal(await page.textContent("#credit"), "© The mappers");
  }, { server: address }).finally(() => server.close());
});

if (process.env.SCREENSHOT) {
  const day = JSON.parse(readFileSync(sample("day.json"), "utf8"));
  day.name = "Monday's deliveries";
  day.stops[40].demand = 1250;
  const flags = ["--speed", "30km/h", "--service-time", "6min", "--shift", "07:30-16:00"];
  test("the manual's picture is saved", () =>
    withPage([written(day), ...flags], (page) => page.screenshot({ path: process.env.SCREENSHOT })));
}
