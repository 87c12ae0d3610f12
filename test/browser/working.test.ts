import { expect, test } from "vitest";
import { TOWN } from "../support/api-client.js";
import { settled } from "./browsers.js";
import {
  button,
  card,
  consoleUnderTest,
  csvFile,
  csvLinesOf,
  graphOf,
  headline,
  oneServer,
  openView,
  proposed,
  textOf,
  watchPainting,
} from "./console-under-test.js";
import { BROKEN_CONNECTION, holdBack } from "./cuttable-line.js";

// With this limit, four reveals of 30,000 values are more than one answer may hold.
const { api, open } = consoleUnderTest({ serve: () => oneServer({ FORESOLVE_MAX_COST: "450000" }) });

const isInSight = (locator) =>
  locator.evaluate((element) => {
    const { left, top, width, height } = element.getBoundingClientRect();
    return element.contains(document.elementFromPoint(left + width / 2, top + height / 2));
  });

test("the form outlasts a corrected file and a lost connection, and a refusal is in sight until it is mended", async () => {
  const page = await open("/new", { viewport: { width: 1280, height: 600 }, expected: BROKEN_CONNECTION });
  const roads = (weight) => csvFile("roads.csv", `id,from,to,weight\na3,"Köln, Hbf",Bonn,${weight}\n`);
  await page.getByLabel("Drop a file").setInputFiles(roads("-1"));
  await textOf(page.getByRole("alert")).toContain("roads.csv line 2");
  await page.getByLabel("Or a route table").fill("Köln, Hbf\nBerlin");
  await page.getByLabel("Instance key").fill("rhine");
  await page.route("**/graphql", (route) => route.abort(), { times: 1 });
  await button(page, "File").setInputFiles(roads("29"));
  await button(page, "Try again").click();
  await textOf(card(page, "What was read")).toContain("2 vertices");
  expect(await page.getByRole("alert").count()).toBe(0);

  await button(page, "Register without unknowns").click();
  await textOf(page.getByRole("alert")).toContain('"Berlin"');
  await expect.poll(() => isInSight(page.getByRole("alert"))).toBe(true);
  await page.getByLabel("Or a route table").fill("Köln, Hbf\nBonn");
  expect(await page.getByRole("alert").count()).toBe(0);
  await button(page, "Register without unknowns").click();
  await openView(page, "Live");
  await button(page, "Solve as listed").click();
  await page.getByLabel("From", { exact: true }).selectOption("Köln, Hbf");
  await page.getByLabel("To", { exact: true }).selectOption("Bonn");
  await headline(page).toBe("29");
});

test("typed values outlast a change of view, a slider reaches its break-even, and nothing is cut off", async () => {
  const long = "the-long-bridge-between-the-market-and-the-harbour";
  const graph = graphOf("ring depot harbour 23456789.125", `${long} depot harbour 2`);
  const problem = { shortestPath: { ...TOWN.problem.shortestPath, graph } };
  const key = await api.register({ problem, unknowns: [{ edge: long }] });
  await api.reveal(key, { [long]: 23456788.5 });
  await api.reveal(key, { [long]: 2 });
  const page = await open(`/live?instance=${key}`, { viewport: { width: 375, height: 700 } });
  await page.getByLabel(`Value of ${long}`).fill("3,5");
  await page.getByLabel("Search unknowns").fill("nothing");
  await textOf(page.getByRole("alert")).toContain(`${long}: "3,5" is not a number`);
  await openView(page, "What if");
  await textOf(card(page, "Try values")).toContain("break-even 23,456,789.13");
  await page.getByRole("slider", { name: long }).press("End");
  await headline(page).toBe("23,456,789.13");
  await page.getByLabel(`Value of ${long}`).fill("1.0001");
  await headline(page).toBe("1.0001");

  const cutOff = () =>
    page
      .locator("main :is(td, th, td *, strong, output, li *)")
      .evaluateAll((all) =>
        all
          .filter(
            (element) =>
              element.scrollWidth > element.clientWidth + 1 &&
              element.clientWidth > 0 &&
              !element.matches("input, select"),
          )
          .map((element) => element.textContent),
      );
  for (const view of ["History", "Live", "What if"]) {
    await openView(page, view);
    await button(page, "Edges").click();
    await settled(page);
    expect(await cutOff(), view).toEqual([]);
    if (view === "Live") expect(await page.getByLabel(`Value of ${long}`).inputValue()).toBe("3,5");
  }
  await proposed(page).toContain("2 → 1.0001");
});

test("from afar a click on a diamond finds its unknown and keeps the pair, and close pins both have labels", async () => {
  const stops = Array.from({ length: 3001 }, (_, stop) => stop);
  const file = {
    text: `id,from,to,weight\n${stops
      .slice(1)
      .map((stop) => `e${stop},v${stop - 1},v${stop},1\n`)
      .join("")}`,
  };
  const coordinates = { text: `node,x,y\n${stops.map((stop) => `v${stop},${stop},0\n`).join("")}` };
  const problem = { shortestPath: { graph: { file, coordinates }, directed: false } };
  const key = await api.register({ problem, unknowns: [{ edge: "e1500" }, { edge: "e2900" }] });
  await api.reveal(key, { e1500: 1, e2900: 1 });
  const page = await open(`/live?instance=${key}&from=v10&to=v13`);
  await headline(page).toBe("3");
  expect((await (await watchPainting(page))()).texts).toEqual(["From v10", "To v13"]);
  const { width, height } = await page.getByRole("application").boundingBox();
  await page.getByRole("application").click({ position: { x: width / 2 + 4, y: height / 2 } });
  await expect.poll(() => page.getByLabel("Search unknowns").inputValue()).toBe("e1500");
  expect(page.url()).toContain("from=v10&to=v13");
});

test("a crowd of absences is counted in the picture, and a history of 30,000 unknowns downloads", async () => {
  const people = Array.from({ length: 30_000 }, (_, person) => `r${person}`);
  const graph = { file: { text: `from,to\n${people.map((person, at) => `${person},p${at % 50}\n`).join("")}` } };
  const crowd = await api.register({
    problem: { bipartiteMatching: { graph } },
    unknowns: people.slice(0, 200).map((left) => ({ left })),
  });
  await api.reveal(crowd, Object.fromEntries(people.slice(0, 200).map((person) => [person, false])));
  const page = await open(`/live?instance=${crowd}`);
  expect((await (await watchPainting(page))()).texts).toContain("×200");
  await textOf(card(page, "Solution")).toMatch(/Unavailable\s+200/);

  const elements = people.map((key) => ({ key, weight: 1 }));
  const problem = { matroidBasis: { elements, matroid: { quotas: [{ elements: people, max: 1 }] } } };
  const key = await api.register({ problem, unknownsFile: { text: `element\n${people.join("\n")}` } });
  const valuesFile = {
    text: `key,value\n${people
      .slice(1)
      .map((person) => `${person},2\n`)
      .join("")}`,
  };
  for (let reveal = 0; reveal < 4; reveal++) await api.reveal(key, {}, { valuesFile, select: "version" });
  await page.goto(new URL(`/history?instance=${key}`, api.url).href);
  expect(await csvLinesOf(page, "History")).toHaveLength(4 * 29_999);
});

test("the start page finds any instance and leads to a new one, and a slow example leaves the screen alone", async () => {
  const program = { linearProgram: { file: { text: "Minimize\n obj: x\nSubject To\n c: x >= 1\nEnd\n" } } };
  for (let count = 0; count < 52; count++) await api.register({ key: `plan-${count}.`, problem: program });
  const page = await open("/", { expected: /status of 404/ });
  await expect.poll(() => isInSight(page.getByRole("link", { name: "New instance" }))).toBe(true);
  const release = await holdBack(page, "Register");
  await page.getByRole("button", { name: "A region's grid" }).click();
  await page.getByLabel("Search instances").fill("plan-0.");
  await page.getByRole("link", { name: "plan-0." }).click();
  const lastReveal = page.waitForResponse((response) => response.request().postData()?.includes("example 6"));
  release();
  await lastReveal;
  await settled(page);
  await textOf(page.locator("h1")).toBe("plan-0.");
  await page.goto(new URL("/nope", api.url).href);
  await textOf(page.locator("h1")).toBe("There is no such page");
});
