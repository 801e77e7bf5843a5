// Opens the pages that ncfrs writes, offline, and uses them with a mouse and a keyboard.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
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
async function withPage(args, use) {
  const fixed = ["--start", "savings", "--iterations", "50000", "--threads", "1"];
  return withPageOf(["solve", ...args, ...fixed], [0, 3], use);
}

async function withPageOf(command, codes, use) {
  const [html, json] = [join(scratch, "plan.html"), join(scratch, "plan.json")];
  const run = spawnSync(process.env.NCFRS, [...command, "-o", html, "-o", json], { encoding: "utf8" });
  assert.ok(codes.includes(run.status), run.stderr);
  const page = await browser.newPage({ viewport: { width: 1360, height: 780 }, offline: true });
  const [faults, url] = [[], pathToFileURL(html).href];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => request.url() !== url && faults.push(request.url()));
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

if (process.env.SCREENSHOT) {
  const day = JSON.parse(readFileSync(sample("day.json"), "utf8"));
  day.name = "Monday's deliveries";
  day.stops[40].demand = 1250;
  const flags = ["--speed", "30km/h", "--service-time", "6min", "--shift", "07:30-16:00"];
  test("the manual's picture is saved", () =>
    withPage([written(day), ...flags], (page) => page.screenshot({ path: process.env.SCREENSHOT })));
}
