import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { commandFolder, inCheckout, manualSession } from "../support/run-command.js";

const { foresolve } = commandFolder({
  "fleet-town.osm": readFileSync(inCheckout("examples/fleet-town.osm")),
  "bridge.csv": "edge\n5->7\n",
  "jam.csv": "5,7,0\n",
});

it("the manual's command draws a route between two positions", async () => {
  const [{ command, output }] = manualSession("maps", readFileSync(inCheckout("docs/maps.md"), "utf8"));
  expect(await foresolve(command)).toEqual({ code: 0, stdout: expect.stringMatching(output), stderr: "" });
});

it("draws a table's route under a segment file", async () => {
  const flags = "--unknowns bridge.csv --values jam.csv --from geo:45.003,-29.994 --to 7 --geojson";
  const { stdout } = await foresolve(`solve --problem shortest-path --graph fleet-town.osm ${flags}`);
  const longitudes = JSON.parse(stdout).geometry.coordinates.map(([lon]) => lon);
  expect(longitudes).toEqual([-29.994, -29.99, -29.986, -29.986, -29.99, -29.994]);
});
