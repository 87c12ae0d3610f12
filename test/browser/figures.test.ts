import { expect, test } from "vitest";
import { TOWN } from "../support/api-client.js";
import { settled } from "./browsers.js";
import {
  button,
  card,
  consoleUnderTest,
  csvLinesOf,
  focused,
  graphOf,
  headline,
  openView,
  textOf,
  watchPainting,
} from "./console-under-test.js";
import { BROKEN_CONNECTION, holdBack } from "./cuttable-line.js";

const { api, open } = consoleUnderTest();

test("the history gives each change to its own reveal, to the last digit, and has a link for each version", async () => {
  const key = await api.register();
  await api.reveal(key, { bridge: 6, ferry: 9.0001 });
  await api.reveal(key, { ferry: null }, { note: "unsure" });
  await api.reveal(key, { bridge: false }, { note: "closed" });
  await api.reveal(key, { ferry: 9.0004 }, { note: "sure again" });
  const page = await open(`/history?instance=${key}&version=999`);
  await page.getByText("There is no version 999. The newest is 4.").waitFor();
  await textOf(card(page, "Version 4")).toMatch(/sure again.*ferry.*pending\s+9.0004/s);
  await textOf(card(page, "Version 4")).not.toContain("bridge");
  await textOf(card(page, "Compared with")).toMatch(
    /\+6.0004 over 3 versions.*bridge\s+6\s+unavailable\s+ferry\s+9.0001\s+9.0004\s+mill-lane\s+depot → mill\s+–\s+Route/s,
  );
  await button(page, "Verify").click();
  await focused(page).toBe("A full solve agrees");

  await page.getByRole("link", { name: "Link to version 4" }).click();
  await api.reveal(key, { bridge: 7 });
  await textOf(card(page, "Route length over time")).toContain("4 of 5");
  await button(page, "Newest").click();
  await headline(page).toBe("11");
});

test("a forest that falls apart is no saving", async () => {
  const graph = graphOf("north a b 1", "south b c 2", "loop a c 9", "spur c d 50");
  const unknowns = [
    { edge: "spur", min: 50, max: 50 },
    { edge: "south", min: 1, max: 3 },
  ];
  const key = await api.register({ problem: { spanningTree: { graph } }, unknowns });
  await api.reveal(key, { spur: 50, south: 2 });
  const page = await open(`/what-if?instance=${key}`);
  await textOf(card(page, "Sensitivity")).toMatch(/✕\sspur.*✕ can mean more components/s);
  await textOf(card(page, "Sensitivity")).not.toMatch(/−[1-9]\d/);
  await button(page, "Simulate").click();
  await textOf(card(page, "Simulation")).toMatch(/Falls apart in \d/);
  await page.getByRole("switch", { name: "spur is available" }).click();
  await textOf(card(page, "Total weight")).toMatch(/Worse. Components: 2, from 1.*falls apart into 2/s);
  await button(page, "Record 1 value").click();
  await textOf(card(page, "Simulation")).toMatch(/^(?!.*Mean).*Simulate again/s);
  await openView(page, "Live");
  await textOf(card(page, "Total weight")).toContain("falls apart into 2");
  await openView(page, "History");
  await textOf(card(page, "Compared with")).toMatch(/^(?!.*−50).*Worse. Components: 2, from 1/s);
});

test("a flow shows which way it runs, what it carries, and its unlucky end", async () => {
  const graph = {
    ...graphOf("in s m 10", "back t m 10"),
    coordinates: { text: "node,x,y\ns,0,0\nm,500,0\nt,1000,0\n" },
  };
  const problem = { maxFlow: { graph, directed: false, source: "s", target: "t" } };
  const key = await api.register({ problem, unknowns: [{ edge: "back", canBeUnavailable: false }] });
  await api.reveal(key, { back: 4 });
  await api.reveal(key, { back: 6 });
  const page = await open(`/history?instance=${key}`);
  await textOf(card(page, "Compared with")).toMatch(/The same items, with 2 amounts changed.*back\s+carries\s+4\s+6/s);
  const painted = await (await watchPainting(page))();
  expect(painted.angles.map(Math.abs)).toEqual([0, 0]);
  expect(painted.texts).toEqual(expect.arrayContaining(["From s", "To t", "6"]));
  await button(page, "Edges").click();
  expect((await csvLinesOf(page, "Edges"))[1]).toMatch(/^"back","t","m",6,6,"t",/);

  await openView(page, "What if");
  await button(page, "Simulate").click();
  await textOf(card(page, "Simulation")).toMatch(/95% at least 0\.\d/);
  await page.getByLabel("Draw from").selectOption("0.25");
  await textOf(card(page, "Simulation")).not.toContain("Mean");
});

test("a route table shows no figure of another route, says when one fails, and has a best and a worst case", async () => {
  const { graph } = TOWN.problem.shortestPath;
  const key = await api.register({
    ...TOWN,
    problem: { shortestPath: { graph, places: ["depot", "mill", "harbour"] } },
  });
  await api.reveal(key, { bridge: 12 });
  const page = await open(`/live?instance=${key}&from=depot&to=harbour`, { expected: BROKEN_CONNECTION });
  await textOf(card(page, "Route length")).toMatch(/Best case\s+12\s+Worst case\s+16/);
  await api.reveal(key, { ferry: 8 });
  await headline(page).toBe("15");
  await button(page, "In the solution").click();
  await textOf(card(page, "Unknowns").locator("td:first-child")).toMatch(/^ferry\s*Route\s+mill → harbour\s+5 to 20$/);

  const release = await holdBack(page, "RecordedRoute");
  await page.getByLabel("To", { exact: true }).selectOption("mill");
  await textOf(card(page, "Route length")).toMatch(/–\s+Finding the route/);
  release();
  await headline(page).toBe("7");
  await page.route("**/graphql", (route) => route.abort(), { times: 1 });
  await page.getByLabel("From", { exact: true }).selectOption("harbour");
  await button(page, "Try again").click();
  await headline(page).toBe("Infeasible");
});

test("it says what a simulation leaves fixed, and why a reduced instance is not its kernel's size", async () => {
  const key = await api.register();
  await api.reveal(key, { bridge: 7, ferry: 9 });
  const page = await open(`/what-if?instance=${key}`);
  await button(page, "Simulate").click();
  await textOf(card(page, "Simulation")).toMatch(/Mean.*Not varied, for want of a min and a max: bridge/s);

  const graph = graphOf("1 ann day", "2 ann night", "3 bob day", "4 cy day", "5 cy night");
  const other = await api.register({
    problem: { bipartiteMatching: { graph } },
    unknowns: [{ left: "ann" }, { left: "cy" }],
  });
  const { kernel } = await api.instance(other, "kernel { size { items } reduced { problem } }");
  const written = kernel.reduced.problem.bipartiteMatching.graph.edges.length;
  await page.goto(new URL(`/instance?instance=${other}`, api.url).href);
  await settled(page);
  await textOf(card(page, "Reduced instance")).toMatch(
    new RegExp(`The kernel has ${kernel.size.items} .*it takes ${written} edge`),
  );
});
