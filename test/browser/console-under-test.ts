import { readFileSync } from "node:fs";
import axe from "axe-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { ApiClient } from "../support/api-client.js";
import { newDatabase } from "../support/database.js";
import { spawnServer } from "../support/server-process.js";
import { launchChromium, settled } from "./browsers.js";

/** A real server on an empty database. */
export async function oneServer(env = {}) {
  const database = await newDatabase();
  const server = await spawnServer({ ...database.env, ...env });
  return { url: server.url, stop: () => server.stop().then(database.drop) };
}

/** A service, and Chromium. A test fails on any error in a page's console. */
export function consoleUnderTest({ serve = oneServer } = {}) {
  const api = new ApiClient();
  let [service, browser, errors] = [null, null, []];

  beforeAll(async () => {
    [service, browser] = await Promise.all([serve(), launchChromium()]);
    api.url = service.url;
  });
  afterEach(async () => {
    const unexpected = errors;
    await Promise.all(browser.contexts().map((context) => context.close()));
    errors = [];
    expect(unexpected).toEqual([]);
  });
  afterAll(() => Promise.all([browser?.close(), service?.stop()]));

  return {
    api,
    /** `expected` matches what Chromium itself logs about a refused or broken connection. */
    async open(path, { expected = null, ...options } = {}) {
      const page = await browser.newPage({ viewport: { width: 1280, height: 900 }, ...options });
      page.setDefaultTimeout(45_000);
      page.on("pageerror", ({ message }) => errors.push(message));
      page.on("console", (line) => line.type() === "error" && !expected?.test(line.text()) && errors.push(line.text()));
      const url = new URL(path, api.url);
      page.on("request", (request) => {
        if (new URL(request.url()).origin !== url.origin) errors.push(`It loaded ${request.url()}`);
      });
      await page.goto(url.href);
      return page;
    },
  };
}

/** Returns once the view is at rest, having found no serious fault of accessibility in it. */
export async function expectAccessible(page) {
  await settled(page);
  if (await page.evaluate("typeof axe === 'undefined'")) await page.evaluate(axe.source);
  const violations = await page.evaluate(
    `axe.run({ resultTypes: ["violations"], preload: false }).then((found) => found.violations)`,
  );
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`)).toEqual([]);
}

export const card = (page, name) => page.getByRole("region", { name, exact: true });
export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const openView = (page, name) => page.getByRole("navigation").getByRole("link", { name, exact: true }).click();
export const textOf = (locator) => expect.poll(() => locator.allInnerTexts().then((texts) => texts.join("\n")));
export const headline = (page) => textOf(page.locator("output"));
export const csvFile = (name, text) => ({ name, mimeType: "text/csv", buffer: Buffer.from(text) });
export const proposed = (page) => textOf(page.getByRole("list", { name: "Not yet recorded" }));
export const focused = (page) => expect.poll(() => page.evaluate(() => document.activeElement.textContent.trim()));

/** The bytes of what a button downloads. */
export async function downloadOf(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return readFileSync(await download.path());
}

/** The lines of a table's CSV file, below its header. */
export async function csvLinesOf(page, table) {
  return (await downloadOf(page, `${table} as CSV`)).toString().split("\r\n").slice(1, -1);
}

export async function latestOf(api, key, select = "version") {
  return (await api.instance(key, `instantiation(key: "today") { latest { ${select} } }`)).instantiation?.latest;
}

/** Edges from rows such as "ring depot harbour 25". */
export function graphOf(...rows) {
  const cells = rows.map((row) => row.split(" "));
  return { edges: cells.map(([key, from, to, weight]) => ({ key, from, to, weight: weight && Number(weight) })) };
}

/** Notes each text and each turned shape that a picture paints. Its latest painting is in `painted()`. */
export async function watchPainting(page) {
  await settled(page);
  const worker = page.workers().findLast((candidate) => candidate.url().includes("paint-worker"));
  await worker.evaluate(() => {
    const pen = OffscreenCanvasRenderingContext2D.prototype;
    const notes = {
      scale: () => Object.assign(self, { painted: { texts: [], angles: [], lines: 0 } }),
      fillText: (text) => self.painted.texts.push(text),
      rotate: (angle) => self.painted.angles.push(Math.round((angle * 180) / Math.PI)),
      lineTo: () => self.painted.lines++,
    };
    for (const [name, note] of Object.entries(notes)) {
      const original = pen[name];
      pen[name] = function (...args) {
        note(...args);
        return original.apply(this, args);
      };
    }
  });
  await page
    .getByRole("application", { name: /Arrow keys pan/ })
    .first()
    .press("0");
  return async () => {
    await settled(page);
    return worker.evaluate(() => self.painted);
  };
}

export async function signIn(page, token) {
  await page.getByLabel("Token").fill(token);
  await button(page, "Continue").click();
}
