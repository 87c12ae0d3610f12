import { expect } from "vitest";
import {
  button,
  card,
  csvFile,
  csvLinesOf,
  expectAccessible,
  headline,
  latestOf,
  openView,
  textOf,
} from "./console-under-test.js";

const ROADS = `id,start,finish,minutes
ring,depot,harbour,25
high-street,depot,market,4
bridge,market,harbour,6
mill-lane,depot,mill,7
ferry,mill,harbour,8
`;

/** What a new user does, on an empty database. `check` is called on each view. */
export async function walkThrough({ api, open, actor, check = expectAccessible }) {
  const page = await open("/");
  await page.getByRole("heading", { name: "Solve ahead of the data" }).waitFor();
  await check(page);
  for (const step of [registerRoads, revealInAnotherTab, tryAndRecord, readHistory, planAndRevise]) {
    await step(page, { api, open, actor, check });
  }
}

async function registerRoads(page, { check }) {
  await page.getByLabel("Drop a file").setInputFiles(csvFile("roads.csv", ROADS));
  await textOf(card(page, "File").getByRole("alert")).toMatch(/roads.csv line 1: .* does not name both ends/);
  await textOf(card(page, "First rows")).toMatch(/ring\s+depot\s+harbour\s+25/);
  await page.getByLabel("Line 1 is the header").check();
  await page.getByLabel("From column").selectOption("start");
  await page.getByLabel("To column").selectOption("finish");
  await page.getByLabel("Weight column").selectOption("minutes");
  await textOf(card(page, "What was read")).toContain("CSV · 4 vertices · 5 edges");
  await page.getByLabel("Source").fill("depot");
  await page.getByLabel("Target").fill("airport");
  await button(page, "Edges").click();
  await page.getByLabel("Edge bridge is unknown").check();
  await page.getByLabel("min of bridge").fill("6");
  await page.getByLabel("max of bridge").fill("30");
  await button(page, "Register").click();
  await textOf(card(page, "Question").getByRole("alert")).toContain('"airport"');
  await page.getByLabel("Target").fill("harbour");
  await page.getByLabel("Unknowns file").setInputFiles(csvFile("unsure.csv", "edge,min,max\nferry,5,lots\n"));
  await button(page, "Register").click();
  await textOf(card(page, "Unknowns").getByRole("alert")).toMatch(/unsure.csv line 2: .*"lots"/);
  await check(page);
  await page
    .getByLabel("Unknowns file")
    .setInputFiles(csvFile("unsure.csv", "edge,min,max,can_be_unavailable\nferry,5,20,no\n"));
  await button(page, "Register").click();
  await page.getByText("Kernel ready").waitFor();
  await card(page, "Reduced instance").getByRole("application").waitFor();
  await check(page);
}

async function revealInAnotherTab(page, { open, check }) {
  await openView(page, "Live");
  const watcher = await open(page.url());
  await watcher.getByText("Nothing has been revealed").waitFor();
  await page.getByLabel("Value of bridge").fill("2");
  await textOf(card(page, "Reveal")).toContain("bridge is below its min of 6");
  expect(await button(page, "Reveal 1").isDisabled()).toBe(true);
  await page.getByLabel("Value of bridge").fill("12");
  await button(page, "Reveal 1").click();
  // By the bridge it is now 16, and by the ferry anything from 12 to 27.
  await textOf(card(watcher, "Route length")).toMatch(
    /Best case\s+12\s+Worst case\s+16.*at most 4 more.*Ask next\s+ferry/s,
  );
  await check(watcher);
  await page.getByLabel("Values file").setInputFiles(csvFile("feed.csv", "key,value\nferry,8\n"));
  await page.getByLabel("Note").fill("The ferry is on time");
  await button(page, "Reveal").click();
  await headline(watcher).toBe("15");
  await button(watcher, "Edges").click();
  await button(watcher, "Solution").click();
  await textOf(card(watcher, "Edges").locator("td:first-child")).toBe("mill-lane\nferry");
  await watcher.close();
}

async function tryAndRecord(page, { api, check }) {
  await openView(page, "What if");
  await textOf(card(page, "Try values")).toMatch(/bridge\s*▲ break-even 11.*ferry\s*▲ break-even 9/s);
  await textOf(card(page, "Sensitivity")).toMatch(/bridge\s*ferry/);
  await button(page, "Simulate").click();
  await textOf(card(page, "Simulation")).toMatch(/Mean 1\d/);
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await page.getByRole("slider", { name: "ferry" }).press("End");
  await headline(page).toBe("16");
  await page.getByRole("switch", { name: "bridge is available" }).press("Space");
  await headline(page).toBe("25");
  expect(requests).toEqual([]);
  await check(page);
  const version = async () => (await latestOf(api, "roads")).version;
  expect(await version()).toBe(2);
  await button(page, "Record 2 values").click();
  await expect.poll(version).toBe(3);
}

async function readHistory(page, { actor, check }) {
  await openView(page, "History");
  await textOf(card(page, "Version 3")).toMatch(/25.*bridge.*12\s+unavailable\s+ferry.*8\s+20/s);
  await textOf(card(page, "Compared with")).toMatch(/\+10.*1 added, 2 dropped.*ring\s+depot → harbour\s+–\s+Route/s);
  await button(page, "Verify").click();
  await page.getByText("A full solve agrees").waitFor();
  await check(page);
  await page.getByRole("slider", { name: "Version" }).press("ArrowLeft");
  await headline(page).toBe("15");
  await page.reload();
  await textOf(card(page, "Version 2")).toMatch(new RegExp(`Revealed by ${actor}.*The ferry is on time`, "s"));
  expect((await csvLinesOf(page, "History")).map((line) => line.replace(/,"[^"]*Z"/g, ""))).toEqual([
    `1,"${actor}",,"PENDING",,"bridge",12,"available",,"VALUES_REVEALED",1,false`,
    `2,"${actor}","The ferry is on time","OPTIMAL",15,"ferry",8,"available",,"VALUES_REVEALED",1,false`,
    `3,"${actor}",,"OPTIMAL",25,"bridge",,"unavailable",,"VALUES_REVEALED",1,false`,
    `3,"${actor}",,"OPTIMAL",25,"ferry",20,"available",,"VALUES_REVEALED",1,false`,
  ]);
}

async function planAndRevise(page, { check }) {
  await openView(page, "Plan");
  await button(page, "Adopt as the plan").click();
  await textOf(card(page, "Plan")).toContain("Plan holds, and is optimal");

  await openView(page, "Revise");
  const newer = `${ROADS.replace("harbour,25", "harbour,26")}tunnel,depot,harbour,21\n`;
  await page.getByLabel("Drop a newer file").setInputFiles(csvFile("roads.csv", newer));
  await button(page, "Show the differences").click();
  await textOf(card(page, "Differences").first()).toMatch(
    /Added\s+1\s+Removed\s+0\s+Reweighed\s+1.*tunnel.*new\s+21\s+ring.*25\s+26/s,
  );
  await check(page);
  await button(page, "Record revision 2").click();
  await button(page, "Solve on revision 2").click();
  await page.getByText("Plan holds, at 5 off the optimum").waitFor();
  await openView(page, "Plan");
  await textOf(card(page, "What changes")).toMatch(/tunnel.*–\s+Route\s+ring.*Plan\s+–/s);
  await check(page);
  await openView(page, "History");
  await headline(page).toBe("21");
  await textOf(card(page, "Log")).toMatch(/21.*Revision 2.*Adopted a plan/s);
  await button(page, "Show version 4").click();
  await headline(page).toBe("25");
}
