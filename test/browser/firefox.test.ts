import { writeFileSync } from "node:fs";
import { join } from "node:path";
import puppeteer from "puppeteer-core";
import { expect, onTestFinished, test } from "vitest";
import { ApiClient } from "../support/api-client.js";
import { scratchFolder } from "../support/scratch-folder.js";
import { findProgram } from "./browsers.js";
import { oneServer } from "./console-under-test.js";

const ROADS = "id,from,to,weight\nring,depot,harbour,25\nhigh-street,depot,market,4\nbridge,market,harbour,6\n";

// Playwright needs its own build of Firefox. Puppeteer drives Mozilla's.
test("in Firefox, from an upload through a reveal, a what-if and a plan to the history", async () => {
  const executablePath = findProgram("firefox-esr", "firefox");
  const [server, browser] = await Promise.all([oneServer(), puppeteer.launch({ browser: "firefox", executablePath })]);
  onTestFinished(() => Promise.all([browser.close(), server.stop()]));
  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(String(error)));
  page.on("console", (line) => line.type() === "error" && errors.push(line.text()));
  page.setDefaultTimeout(45_000);
  await page.setViewport({ width: 1280, height: 900 });

  const named = (name) => page.locator(`[aria-label="${name}"]`);
  const field = (label) => page.locator(`::-p-xpath(//label[.="${label}"]/following-sibling::input)`);
  const press = (text) =>
    page.locator(`::-p-xpath((//button | //nav/a)[normalize-space()="${text}"][not(@aria-disabled="true")])`).click();
  const textOf = (selector) =>
    expect.poll(() => page.$$eval(selector, (all) => all.map(({ textContent }) => textContent).join("\n")));

  const file = join(scratchFolder(), "roads.csv");
  writeFileSync(file, ROADS);
  await page.goto(new URL("/", server.url).href);
  await (await page.waitForSelector("input[type=file]")).uploadFile(file);
  await field("Source").fill("depot");
  await field("Target").fill("harbour");
  await press("Edges");
  await named("Edge bridge is unknown").click();
  await press("Register");
  await textOf(".heading").toContain("Kernel ready");

  await press("Live");
  await named("Value of bridge").fill("12");
  await press("Reveal 1");
  await textOf("output").toBe("16");
  await page.waitForSelector(".picture-frame[aria-busy=false]");
  const blueIn = (canvas) => {
    const pen = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
    pen.drawImage(canvas, 0, 0);
    const { data } = pen.getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((blue, at) => at % 4 === 2 && blue > 200 && data[at - 2] < 60).length;
  };
  await expect.poll(() => page.$eval(".picture canvas", blueIn)).toBeGreaterThan(500);

  await press("Plan");
  await press("Adopt as the plan");
  await textOf(".heading").toContain("Plan holds, and is optimal");
  await press("What if");
  await textOf(".sliders").toContain("break-even 21");
  await named("bridge is available").click();
  await textOf("output").toBe("25");
  await press("Record 1 value");
  await textOf(".heading").toContain("Plan does not hold");

  await press("History");
  await new ApiClient(server.url).reveal("roads", { bridge: 7 });
  await textOf("output").toBe("11");
  await press("Verify");
  await textOf('[aria-label="Version 4"]').toContain("A full solve agrees");
  expect(errors).toEqual([]);
}, 240_000);
