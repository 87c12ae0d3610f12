import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { commandFolder, inCheckout, manualSession } from "../support/run-command.js";

const { foresolve } = commandFolder({
  "fleet-town.osm": readFileSync(inCheckout("examples/fleet-town.osm")),
  "bridge.csv": "edge\n5->7\n",
  "jam.csv": "5,7,0\n",
});

it.each(["maps", "roads"])("the manual's session %s prints what it shows", async (session) => {
  const [{ command, output }] = manualSession(session, readFileSync(inCheckout("docs/maps.md"), "utf8"));
  expect(await foresolve(command)).toEqual({ code: 0, stdout: expect.stringMatching(output), stderr: "" });
});

it("draws a table's route under a segment file", async () => {
  const flags = "--unknowns bridge.csv --values jam.csv --from geo:45.003,-29.994 --to 7 --geojson";
  const { stdout } = await foresolve(`solve --problem shortest-path --graph fleet-town.osm ${flags}`);
  const longitudes = JSON.parse(stdout).geometry.coordinates.map(([lon]) => lon);
  expect(longitudes).toEqual([-29.994, -29.99, -29.986, -29.986, -29.99, -29.994]);
});
