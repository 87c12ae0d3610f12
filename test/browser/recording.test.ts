import { expect, test } from "vitest";
import { settled } from "./browsers.js";
import {
  button,
  card,
  consoleUnderTest,
  csvFile,
  focused,
  headline,
  latestOf,
  openView,
  proposed,
  textOf,
} from "./console-under-test.js";
import { BROKEN_CONNECTION, cuttableLine } from "./cuttable-line.js";

const { api, open } = consoleUnderTest();

const VALUES = "version pending values { key value }";

test("a what-if records only what was changed, shows that first, and stops at a newer value", async () => {
  const key = await api.register();
  const page = await open(`/what-if?instance=${key}`);
  await page.getByLabel("Value of bridge").fill("9.25");
  await headline(page).toBe("13.25");
  await proposed(page).toMatch(/^bridge\s+pending → 9.25$/);
  await page.getByLabel("Note").press("Enter");
  await button(page, "Record 1 value").click();
  await expect
    .poll(() => latestOf(api, key, VALUES))
    .toEqual({ version: 1, pending: ["ferry"], values: [{ key: "bridge", value: 9.25 }] });
  await focused(page).toBe("Record");

  await page.getByLabel("Value of bridge").fill("7");
  await api.reveal(key, { bridge: false });
  await textOf(card(page, "Try values")).toContain("a newer value was recorded for bridge (now unavailable)");
  expect(await button(page, "Record 1 value").isDisabled()).toBe(true);
  await button(page, "Use mine").click();
  await button(page, "Record 1 value").click();
  await expect
    .poll(() => latestOf(api, key, VALUES))
    .toEqual({ version: 3, pending: ["ferry"], values: [{ key: "bridge", value: 7 }] });
});

test("Enter and an empty file record nothing, and a write whose answer is lost is recorded once", async () => {
  const line = await cuttableLine(new URL(api.url));
  const page = await open(`${line.url}/new`, { expected: BROKEN_CONNECTION });
  const twice = async (name) => {
    line.loseAnswers(true);
    await button(page, name).click();
    await textOf(page.getByRole("alert")).toContain("No answer came");
    line.loseAnswers(false);
    await button(page, name).click();
    await page.getByText("No answer came").waitFor({ state: "hidden" });
    await settled(page);
  };
  await page.getByLabel("Drop a file").setInputFiles(csvFile("lanes.csv", "id,from,to,weight\nlane,a,b,1\n"));
  await button(page, "Edges").click();
  await page.getByLabel("Source").fill("a");
  await page.getByLabel("Target").fill("b");
  await page.getByLabel("Target").press("Enter");
  await page.getByLabel("Edge lane is unknown").check();
  await twice("Register");
  await page.getByText("Kernel ready").waitFor();
  await openView(page, "Live");
  expect(await api.instance("lanes", "unknownCount")).toEqual({ unknownCount: 1 });

  await page.getByLabel("Note").fill("from the depot");
  await page.getByLabel("Note").press("Enter");
  await page.getByLabel("Value of lane").fill("4");
  await page.getByLabel("Value of lane").press("Enter");
  await twice("Reveal 1");
  await headline(page).toBe("4");
  await focused(page).toBe("Reveal");
  expect(await latestOf(api, "lanes", "version events { note }")).toMatchObject({
    version: 1,
    events: { 0: { note: "from the depot" } },
  });

  await page.getByLabel("Values file").setInputFiles(csvFile("feed.csv", "key,value\n"));
  await button(page, "Reveal").click();
  await textOf(card(page, "Reveal")).toMatch(/feed.csv.*no rows.*Reveal all the same/s);
  await button(page, "Remove feed.csv").click();
  await page.getByLabel("Value of lane").fill("4");
  await button(page, "Reveal 1").click();
  await expect.poll(() => latestOf(api, "lanes", "version warnings { message }")).toEqual({ version: 2, warnings: [] });
});

test("its user sees the first rows, and says which is the header", async () => {
  const page = await open("/new");
  const read = textOf(card(page, "What was read").locator("header"));
  const choose = async (columns) => {
    for (const [role, column] of Object.entries(columns)) await page.getByLabel(`${role} column`).selectOption(column);
  };
  const drop = async (text) => {
    await page.goto(new URL("/new", api.url).href);
    await page.getByLabel("Drop a file").setInputFiles(csvFile("table.csv", text));
  };

  await drop(`,Reviewer,Paper\n${[1, 2, 3, 4, 5].map((row) => `${row},r${row},p${row}\n`).join("")}`);
  await page.getByLabel("Problem").selectOption("BIPARTITE_MATCHING");
  await textOf(card(page, "First rows")).toMatch(/No header was recognised.*Reviewer\s+Paper/s);
  expect(await page.getByLabel("From column").isDisabled()).toBe(true);
  await page.getByLabel("Line 1 is the header").check();
  await choose({ From: "Reviewer", To: "Paper" });
  await read.toContain("10 vertices · 5 edges");

  await drop("a3;Köln;Wuppertal;48,1\na1;Köln;Bonn;29,5\n");
  await page.getByLabel("No header").check();
  await choose({ Key: "1", From: "2", To: "3", Weight: "4" });
  await read.toContain("3 vertices · 2 edges");

  await drop("Winter timetable\nleaves,arrives,takes\ndepot,mill,7\nmill,harbour,8\n");
  await page.getByLabel("Line 2 is the header").check();
  await choose({ From: "arrives", To: "leaves", Weight: "takes" });
  await read.toContain("3 vertices · 2 edges");
  await textOf(card(page, "How it was read")).toMatch(/from:\s*arrives.*weight:\s*takes/s);
});
