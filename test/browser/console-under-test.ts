import axe from "axe-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { ApiClient } from "../support/api-client.js";
import { newDatabase } from "../support/database.js";
import { spawnServer } from "../support/server-process.js";
import { launchChromium, settled } from "./chromium.js";

/** A real server on an empty database, and Chromium. A test fails on any error in a page's console. */
export function consoleUnderTest(env = {}) {
  const api = new ApiClient();
  let [database, server, browser, errors] = [null, null, null, []];

  beforeAll(async () => {
    database = await newDatabase();
    [server, browser] = await Promise.all([spawnServer({ ...database.env, ...env }), launchChromium()]);
    api.url = server.url;
  });
  afterEach(async () => {
    const unexpected = errors;
    await Promise.all(browser.contexts().map((context) => context.close()));
    errors = [];
    expect(unexpected).toEqual([]);
  });
  afterAll(async () => {
    await Promise.all([browser?.close(), server?.stop()]);
    await database?.drop();
  });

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
export const openView = (page, name) => page.getByRole("navigation").getByRole("link", { name }).click();
export const textOf = (locator) => expect.poll(() => locator.allInnerTexts().then((texts) => texts.join("\n")));
export const headline = (page) => textOf(page.locator("output"));
export const csvFile = (name, text) => ({ name, mimeType: "text/csv", buffer: Buffer.from(text) });
