import readWorkbook from "read-excel-file/node";
import { expect, test } from "vitest";
import { settled } from "./browsers.js";
import {
  button,
  card,
  consoleUnderTest,
  csvFile,
  csvLinesOf,
  downloadOf,
  expectAccessible,
  graphOf,
  headline,
  latestOf,
  openView,
  proposed,
  textOf,
  watchPainting,
} from "./console-under-test.js";

const { api, open } = consoleUnderTest();

const way = (id, nodes, tags) =>
  `<way id="${id}">${nodes.map((node) => `<nd ref="${node}"/>`).join("")}${Object.entries(tags)
    .map(([k, v]) => `<tag k="${k}" v="${v}"/>`)
    .join("")}</way>`;

/** From west to east: straight along the Quai, or by the Corniche, which bends north and is longer. */
const MAP = `<?xml version="1.0"?><osm version="0.6">
<node id="1" lat="0" lon="0"/><node id="2" lat="0" lon="0.01"/><node id="3" lat="0.002" lon="0.002"/><node id="4" lat="0.002" lon="0.008"/>
${way(10, [1, 2], { highway: "primary", name: "Quai" })}${way(11, [1, 3, 4, 2], { highway: "residential", name: "Corniche Élevée" })}
</osm>`;

test("on a map any two points give their route, and any road is found, closed, declared and grouped", async () => {
  const page = await open("/new");
  await page.getByLabel("Drop a file").setInputFiles(csvFile("coast.osm", MAP));
  await button(page, "Register without unknowns").click();
  await openView(page, "Live");
  await button(page, "Solve as listed").click();
  const credit = page.getByRole("link", { name: "© OpenStreetMap contributors" });
  expect(await credit.getAttribute("href")).toBe("https://www.openstreetmap.org/copyright");
  const painted = await (await watchPainting(page))();
  expect([painted.texts.toSorted(), painted.lines]).toEqual([["Corniche Élevée", "Quai"], 4]);

  const picture = page.getByRole("application");
  const { width, height } = await picture.boundingBox();
  for (const x of [46, width - 46]) await picture.click({ position: { x, y: height / 2 } });
  await headline(page).toBe("61.58");
  await button(page, "Roads").click();
  await picture.press("+");
  await picture.click({ position: { x: width / 2, y: height / 2 } });
  await textOf(card(page, "Selected")).toMatch(/^Quai.*not an unknown/);
  await settled(page);
  // The bar below has made the picture shorter, and the road is still under the pointer.
  await picture.hover({ position: { x: width / 2 + 5, y: height / 2 } });
  await textOf(page.locator(".picture-tip")).toContain("Quai");
  await button(page, "Close").click();
  await expectAccessible(page);
  await button(page, "Reveal 2").click();
  await headline(page).toBe("186.65");

  await openView(page, "What if");
  await page.getByLabel("Search roads").fill("elevee");
  await button(page, "Corniche Élevée").click();
  await button(page, "Slow ×2").click();
  await headline(page).toBe("373.3");

  await openView(page, "Revise");
  await expectAccessible(page);
  await button(page, "Declare 1->2/10").click();
  await page.getByText("Revision 2", { exact: true }).waitFor();
  await page.getByLabel("Group key").fill("hill");
  await page.getByLabel("Its name").fill("Corniche Élevée");
  await button(page, "Declare the group").click();
  await button(page, "Solve on revision 3").click();
  await openView(page, "Live");
  await button(page, "Groups").click();
  await page.getByLabel("Factor of hill").fill("3");
  await proposed(page).toMatch(/hill a group\s+×3/);
  await button(page, "Reveal 1").click();
  await headline(page).toBe("559.95");
  expect(await latestOf(api, "coast", "values { key available }")).toMatchObject({
    values: { 0: { key: "1->2/10", available: false } },
  });
});

test("a roster is a grid, whose plan breaks, is mended around a pin, and downloads", async () => {
  const graph = graphOf(
    "ad ann day 1",
    "an ann night 4",
    "bd bob day 2",
    "bn bob night 1",
    "cd cy day 7",
    "cn cy night 5",
  );
  const key = await api.register({ problem: { assignment: { graph } }, unknowns: [{ left: "bob" }] });
  await api.reveal(key, { bob: 1 });
  const page = await open(`/plan?instance=${key}`);
  await button(page, "Adopt as the plan").click();
  await textOf(card(page, "Plan")).toContain("Plan holds, and is optimal");
  await api.reveal(key, { bob: false });
  await textOf(card(page, "Plan")).toContain("Plan does not hold");
  await textOf(card(page, "Moves")).toMatch(/bob\s+night\s+–\s+cy\s+–\s+night$/);
  await page.getByRole("button", { name: "cy – day" }).click();
  await textOf(card(page, "New plan")).toMatch(/11.*Pinned\s+cy – day/s);
  await textOf(card(page, "Moves")).toMatch(/ann\s+day\s+night/);
  await expectAccessible(page);
  expect(await csvLinesOf(page, "Grid")).toEqual(['"ann",,"x"', '"bob",,', '"cy","x",']);
  const [{ data }] = await readWorkbook(await downloadOf(page, "Moves as a workbook"));
  expect(data).toContainEqual(["ann", "day", "night"]);
  await button(page, "Adopt as the plan").click();
  await openView(page, "Live");
  await page.getByText("Plan holds, at 5 off the optimum").waitFor();
});

test("contingencies are ranked and light up, and a late reveal is found by its item and retracted", async () => {
  const key = await api.register();
  await api.reveal(key, { bridge: 6, ferry: 9 }, { observedAt: "2020-01-01T00:00:00Z" });
  const page = await open(`/contingencies?instance=${key}`, { timezoneId: "UTC", locale: "en-GB" });
  await textOf(card(page, "Contingencies")).toMatch(/1\s+bridge.*16\s+\+6$/s);
  await button(page, "Two").click();
  await textOf(card(page, "Contingencies")).toMatch(/1\s+bridge.*ferry.*25\s+\+15$/s);
  await expectAccessible(page);
  await button(page, "Edges").click();
  await settled(page);
  await textOf(card(page, "If bridge, ferry fail")).toMatch(
    /ring.*Route\s+high-street.*Given up\s+bridge.*Unavailable/s,
  );

  await openView(page, "Live");
  await page.getByLabel("Value of bridge").fill("8");
  await button(page, "Observed earlier").click();
  await page.getByLabel("Observed at").fill("2021-03-04T05:06");
  await page.getByLabel("Note").fill("misheard");
  await button(page, "Reveal 1").click();
  await headline(page).toBe("12");
  await api.reveal(key, { ferry: 10 }, { note: "tide" });
  await openView(page, "History");
  await textOf(card(page, "Log")).toMatch(/tide.*misheard.*Observed 4 Mar 2021, 05:06/s);
  await page.getByLabel("Search by item").fill("bridge");
  await textOf(card(page, "Log")).toMatch(/^(?!.*tide).*misheard/s);
  await button(page, "Show version 2").click();
  await card(page, "Version 2").getByRole("button", { name: "Retract…" }).click();
  await button(page, "Retract version 2").click();
  await textOf(card(page, "Version 4")).toMatch(/10\s+Version 2 retracted by local/);
  expect(await page.evaluate(() => document.activeElement.closest("main") !== null)).toBe(true);
  await textOf(card(page, "Log")).toMatch(/Retracted\s+misheard/);
});

test("a transport is registered from files after its warnings, and shows its flows and shortfalls; so does a pairing", async () => {
  const page = await open("/new");
  await page
    .getByLabel("Drop a file")
    .setInputFiles(csvFile("lanes.csv", "id,from,to,cost,capacity,closed\nroad,plant,shop,2,30,?\n"));
  await page.getByLabel("Problem").selectOption("TRANSPORT");
  await page
    .getByLabel("Supplies")
    .setInputFiles(csvFile("supplies.csv", "vertex,amount,demand\nplant,50,\nshop,-40,45\n"));
  await button(page, "Capacities").click();
  await page.getByLabel("Edge road is unknown").check();
  await textOf(card(page, "How it was read")).toMatch(/"closed".*capacity:\s*capacity/s);
  await button(page, "Register").click();
  await page.getByText('the column "demand" is not read').waitFor();
  expect(await api.instance("lanes", "key")).toBeNull();
  await button(page, "Register all the same").click();
  await openView(page, "Live");
  await page.getByLabel("Value of road").fill("25");
  await button(page, "Reveal 1").click();
  await textOf(card(page, "Cost")).toMatch(/50.*served\s+25\s+unserved\s+15.*A demand of 15 is not met/is);
  expect((await (await watchPainting(page))()).texts).toContain("25");
  await button(page, "Vertices").click();
  await textOf(card(page, "Vertices")).toMatch(/shop\s+−40\s+15\s+Short/);
  await expectAccessible(page);

  const problem = { pairing: { graph: graphOf("ab ann bob", "bc bob cy", "ca cy ann", "cd cy di") } };
  const key = await api.register({ problem, unknowns: [{ vertex: "di" }] });
  await api.reveal(key, { di: true });
  await page.goto(new URL(`/what-if?instance=${key}`, api.url).href);
  await headline(page).toBe("2");
  await page.getByRole("switch", { name: "di is available" }).click();
  await headline(page).toBe("1");
});
