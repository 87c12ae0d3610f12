import { expect, test } from "vitest";
import { TOWN } from "../support/api-client.js";
import { settled } from "./browsers.js";
import {
  button,
  card,
  consoleUnderTest,
  csvFile,
  csvLinesOf,
  expectAccessible,
  headline,
  openView,
  textOf,
} from "./console-under-test.js";
import { BROKEN_CONNECTION, cuttableLine } from "./cuttable-line.js";
import { walkThrough } from "./journey.js";

const { api, open } = consoleUnderTest();

test(
  "from an empty database through an upload, a reveal in a second tab, a what-if, a plan and the history",
  () => walkThrough({ api, open, actor: "local" }),
  240_000,
);

test("an example opens in one click, and fits a narrow, dark screen", async () => {
  const page = await open("/", { viewport: { width: 375, height: 700 }, colorScheme: "dark" });
  await page.getByRole("button", { name: "A ward's roster" }).press("Enter");
  for (const [view, landmark] of [
    ["Instance", "Sizes"],
    ["Live", "Reveal"],
    ["What if", "Try values"],
    ["Plan", "Best now"],
    ["Contingencies", "Worst failures"],
    ["History", "Version 6"],
    ["Revise", "Groups"],
  ]) {
    await openView(page, view);
    await card(page, landmark).waitFor();
    await expectAccessible(page);
    expect(await page.locator("main").evaluate((main) => main.scrollWidth), view).toBe(375);
  }
});

test("clicking two places shows their route, and the picture follows the keyboard", async () => {
  const coordinates = { text: "node,x,y\ndepot,0,0\nmarket,500,200\nmill,500,-200\nharbour,1000,0\n" };
  const graph = { ...TOWN.problem.shortestPath.graph, coordinates };
  const key = await api.register({ ...TOWN, problem: { shortestPath: { graph, places: ["depot", "harbour"] } } });
  await api.reveal(key, { bridge: 7, ferry: 9 });
  const page = await open(`/what-if?instance=${key}`);
  const picture = page.getByRole("application");
  const { width, height } = await picture.boundingBox();
  await picture.click({ position: { x: 30, y: height / 2 } });
  await picture.click({ position: { x: width - 30, y: height / 2 } });
  await headline(page).toBe("11");
  await api.reveal(key, { bridge: 30 });
  await openView(page, "History");
  await headline(page).toBe("16");
  const chart = card(page, "Route length over time");
  await expect.poll(() => chart.locator(".recharts-line-dot").count()).toBe(2);
  await chart.locator(".recharts-line-dot").first().hover({ force: true });
  await textOf(chart).toMatch(/Version 1.*Objective\s*:\s*11/s);
  await openView(page, "Live");
  await page.getByLabel("From", { exact: true }).selectOption("harbour");
  await page.getByLabel("To", { exact: true }).selectOption("depot");
  await headline(page).toBe("Infeasible");
  const lookAfter = async (keyName) => {
    await picture.press(keyName);
    await settled(page);
    return picture.screenshot();
  };
  const whole = await lookAfter("0");
  expect((await lookAfter("+")).equals(whole)).toBe(false);
  expect((await lookAfter("0")).equals(whole)).toBe(true);
});

test("hostile keys and notes stay text, in every view and in the export", async () => {
  const markup = '<img src=x onerror="document.title=1">';
  const [key, note] = [`../%25&?#${markup}`, `=1+1</script>${markup}`];
  const edges = [{ key: markup, from: "__proto__", to: markup, weight: 3 }];
  const problem = { shortestPath: { graph: { edges }, source: "__proto__", target: markup } };
  await api.register({ key, problem, unknowns: [{ edge: markup, min: 1, max: 5 }] });
  await api.reveal(key, { [markup]: 2 }, { instantiation: markup, note });
  const page = await open("/");
  await page.getByRole("link", { name: key }).click();
  for (const [view, landmark, text] of [
    ["Live", "Reveal", markup],
    ["What if", "Try values", markup],
    ["History", "Log", note],
  ]) {
    await openView(page, view);
    await textOf(card(page, landmark)).toContain(text);
    expect(await page.locator("h1").textContent()).toBe(key);
    expect(await page.locator("main img, main script").count()).toBe(0);
  }
  expect((await csvLinesOf(page, "History"))[0]).toContain(
    `,"'=1+1</script><img src=x onerror=""document.title=1"">",`,
  );
  const policy = (await fetch(page.url())).headers.get("content-security-policy");
  expect(policy).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(policy).not.toMatch(/unsafe|\*|data:|blob:/);
});

test("after a lost connection it says so, and catches up", async () => {
  const key = await api.register();
  await api.reveal(key, { bridge: 6, ferry: 9 });
  const line = await cuttableLine(new URL(api.url));
  const expected = BROKEN_CONNECTION;
  const page = await open(`${line.url}/history?instance=${key}`, { expected });
  const wanderer = await open(`${line.url}/live?instance=${key}`, { expected });
  await headline(page).toBe("10");
  await api.reveal(key, { bridge: 7 });
  await headline(page).toBe("11");
  await wanderer.waitForLoadState("networkidle");
  line.setCut(true);
  await page.getByText("Connection lost").waitFor();
  await wanderer.getByText("Connection lost").waitFor();
  await openView(wanderer, "History");
  await api.reveal(key, { bridge: 8 }, { note: "missed first" });
  await api.reveal(key, { bridge: false }, { note: "missed second" });
  await api.reveal(key, { bridge: 6 }, { instantiation: "tomorrow" });
  line.setCut(false);
  await headline(page).toBe("16");
  for (const tab of [page, wanderer]) await textOf(card(tab, "Log")).toMatch(/missed second.*missed first/s);
  await textOf(page.getByRole("option")).toBe("tomorrow\ntoday");
  await page.getByText("Connection lost").waitFor({ state: "hidden" });
});

test("a GeoJSON file is weighed by a typed property, and an unknown is picked in its picture", async () => {
  const geometry = {
    type: "LineString",
    coordinates: [
      [0, 0],
      [1, 0],
    ],
  };
  const features = [{ type: "Feature", id: "main", properties: { price: 7 }, geometry }];
  const page = await open("/new");
  await page
    .getByLabel("Drop a file")
    .setInputFiles(csvFile("pipes.json", JSON.stringify({ type: "FeatureCollection", features })));
  await page.getByLabel("Problem").selectOption("SPANNING_TREE");
  await page.getByLabel("Weight property").fill("price");
  await page.getByLabel("Weight property").press("Enter");
  await settled(page);
  await page.getByRole("application").click();
  await page.getByLabel("min of main").waitFor();
  await button(page, "Register").click();
  await openView(page, "What if");
  await headline(page).toBe("7");
});

test("picked unknowns outlast a change of columns, and go with a problem that has no such items", async () => {
  const page = await open("/new");
  const rows = "id,code,from,to,weight,toll,end\na,b,x,y,1,5,z\nb,a,y,z,2,6,x\n";
  await page.getByLabel("Drop a file").setInputFiles(csvFile("tolls.csv", rows));
  await button(page, "Edges").click();
  await page.getByLabel("Edge a is unknown").check();
  await page.getByLabel("max of a").fill("9");
  const pickedAfter = async (field, choice) => {
    await page.getByLabel(field).selectOption(choice);
    await settled(page);
    return card(page, "Unknowns").locator("li strong").allInnerTexts();
  };
  expect(await pickedAfter("Weight column", "toll")).toEqual(["a"]);
  expect(await pickedAfter("To column", "end")).toEqual(["a"]);
  expect(await pickedAfter("Key column", "code")).toEqual(["b"]);
  expect(await page.getByLabel("max of b").inputValue()).toBe("9");
  expect(await pickedAfter("Problem", "VERTEX_CUT")).toEqual([]);
});

test("the sensitivity ranks an absent vertex by what its coming back would gain", async () => {
  const graph = { edges: [{ from: "ann", to: "night" }] };
  const key = await api.register({ problem: { bipartiteMatching: { graph } }, unknowns: [{ left: "ann" }] });
  await api.reveal(key, { ann: false });
  const page = await open(`/what-if?instance=${key}`);
  await headline(page).toBe("0");
  await textOf(card(page, "Sensitivity")).toMatch(/\+1\s+ann/);
});
