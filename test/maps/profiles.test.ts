import { describe, expect, it } from "vitest";
import { edgesOf, read } from "../formats/read.js";
import { asXml, node, STEP, STREET, way } from "../support/osm-maps.js";

const PROFILES = ["CAR", "BICYCLE", "FOOT"];
const MPH = 1.609344;

/** Each profile's km/h along a way of two steps from node 1 to node 3, and back. 0 is closed. */
async function speeds(wayTags, nodeTags = "") {
  const ends = [node(1, 0), node(3, 2), node(8, 8), node(9, 9), way(2, [8, 9])];
  const xml = asXml([...ends, node(2, 1, 0, nodeTags), way(1, [1, 2, 3], wayTags)]);
  const graphs = await Promise.all(PROFILES.map((profile) => read(xml, { profile })));
  return graphs.map((graph) =>
    ["1->3", "3->1"].map(
      (key) => (3.6 * 2 * STEP) / (edgesOf(graph).find((edge) => edge.key === key)?.weight ?? Infinity),
    ),
  );
}

const closeTo = (expected) =>
  expected.map((kmh) => (kmh.length ? kmh : [kmh, kmh]).map((one) => expect.closeTo(one, 9)));

describe("a way's speeds by car, by bicycle and on foot", () => {
  it.each([
    ["highway=motorway", [90, 0], 0, 0],
    ["highway=motorway,oneway=no", 90, 0, 0],
    ["highway=primary_link", 30, 15, 5],
    ["highway=living_street", 10, 10, 5],
    ["highway=steps", 0, 0, 3],
    ["highway=constructor", 0, 0, 0],
    ["highway=service,area=yes", 0, 15, 5],
    ["highway=track,access=yes", 0, 12, 5],
    ["highway=track,vehicle=permissive", 10, 12, 5],
    ["highway=footway,bicycle=designated,motorcar=yes", 0, 12, 5],
    ["highway=secondary,motorroad=yes,foot=yes", 55, 0, 5],
    ["route=ferry,highway=primary,maxspeed=30", 0, 10, 10],
    ["route=ferry,motor_vehicle=yes,duration=0:04", 0.03 * STEP, 0.03 * STEP, 0.03 * STEP],
    ["route=ferry,oneway=yes,duration=1", 0, [0.12 * STEP, 0], 0.12 * STEP],
    [`${STREET},access=no,bicycle=private; destination`, 0, 15, 0],
    [`${STREET},vehicle=no,motorcar=yes`, 25, 0, 5],
    [`${STREET},access:backward=no,foot=yes`, [25, 0], [15, 0], 5],
    [`${STREET},bicycle=dismount`, 25, 5, 5],
    [`${STREET},oneway=-1,cycleway:right=opposite_track`, [0, 25], 15, 5],
    [`${STREET},oneway=reversible,oneway:foot=1`, 0, 0, [5, 0]],
    [`${STREET},junction=roundabout,oneway:bicycle=no`, [25, 0], 15, 5],
    [`${STREET},maxspeed=25 mph,maxspeed:backward=CH:zone:30`, [20 * MPH, 24], 15, 5],
    [`${STREET},maxspeed=FR:rural,maxspeed:forward=variable`, [25, 72], 15, 5],
    [`${STREET},maxspeed=0,maxspeed:forward=none`, [104, 25], 15, 5],
  ])("%s", async (tags, ...expected) => {
    expect(await speeds(tags)).toEqual(closeTo(expected));
  });

  it.each([
    ["barrier=block,access=yes", 0, 15, 5],
    ["barrier=block,motorcar=yes", 25, 15, 5],
    ["barrier=cattle_grid", 25, 15, 5],
    ["barrier=gate,access=no,bicycle=yes", 0, 15, 0],
    ["barrier=turnstile", 0, 0, 5],
    ["barrier=wall", 0, 0, 0],
    ["access=no", 25, 15, 5],
  ])("through a node with %s", async (tags, ...expected) => {
    expect(await speeds(STREET, tags)).toEqual(closeTo(expected));
  });
});
