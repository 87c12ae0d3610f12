import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { greatCircleMetres, stepMetres } from "../../src/core/maps/globe.js";
import { geojson, line } from "../formats/read.js";
import { BLOCK, node, onMap, STREET, way } from "../support/osm-maps.js";

const RADIUS = 6_371_008.8;
const inSpace = ({ lon, lat }) => {
  const [x, y] = [lon, lat].map((degrees) => (degrees * Math.PI) / 180);
  return [Math.cos(y) * Math.cos(x), Math.cos(y) * Math.sin(x), Math.sin(y)];
};
const metres = (a, b) =>
  2 * RADIUS * Math.asin(Math.hypot(...inSpace(a).map((own, axis) => own - inSpace(b)[axis])) / 2);

/** A bent street from 1 to 3 and on to 4, a one-way street from 1 to 5, and an island. */
const VILLAGE = [
  ...[node(1, 0), node(2, 1, 1), node(3, 2), node(4, 4), node(5, 0, -2), node(6, 9, 9), node(7, 10, 9)],
  ...[way(1, [1, 2, 3], `${STREET},name=Hill`), way(2, [4, 3]), way(3, [1, 5], `${STREET},oneway=yes`), way(4, [6, 7])],
];
const steps = ({ geometry }) =>
  geometry.coordinates.map((position) => position.map((degrees) => degrees * 1000).join(" "));

it("a step of a way is as long as the haversine formula says", () => {
  const within = (most) => fc.integer({ min: -most, max: most }).map((units) => units / 1e7);
  const step = fc.oneof(within(100), within(100_000), within(10_000_000));
  fc.assert(
    fc.property(within(1.79e9), within(8.9e8), step, step, (lon, lat, east, north) => {
      const ends = [lon, lat, lon + east, lat + north];
      expect(Math.abs(stepMetres(...ends) - greatCircleMetres(...ends))).toBeLessThanOrEqual(
        1e-13 * greatCircleMetres(...ends),
      );
    }),
  );
});

describe("nearest", () => {
  it("agrees with trying every vertex and every edge, in the far north and across the 180th meridian too", async () => {
    const offset = fc.integer({ min: -4000, max: 4000 }).map((count) => count / 100);
    const spots = fc.array(fc.tuple(offset, offset), { minLength: 25, maxLength: 40 });
    const middle = fc.constantFrom([7_000, 43_000], [-60_000, -80_000], [180_000, 65_000]);
    await fc.assert(
      fc.asyncProperty(middle, spots, async ([east, north], drawn) => {
        const wrapped = (x) => (x > 180_000 ? x - 360_000 : x);
        const [asked, ...nodes] = drawn.map(([x, y], id) => node(id, wrapped(east + x), north + y));
        const ways = nodes.slice(1).map(({ id }) => way(id, [id - 1, id]));
        const found = (await onMap([...nodes, ...ways])).nearest(asked);
        expect(found.metres).toBeCloseTo(Math.min(...nodes.map((other) => metres(asked, other))), 4);
        expect(metres(asked, nodes[found.vertex - 1])).toBeCloseTo(found.metres, 4);

        const toEdge = (from, to) => {
          const width = ((to.lon - from.lon + 540) % 360) - 180;
          const at = (share) =>
            metres(asked, { lon: from.lon + share * width, lat: from.lat + share * (to.lat - from.lat) });
          let [low, high] = [0, 1];
          for (let round = 0; round < 30; round++) {
            const [left, right] = [(2 * low + high) / 3, (low + 2 * high) / 3];
            [low, high] = at(left) < at(right) ? [low, right] : [left, high];
          }
          return at(low);
        };
        const [there, back] = found.edges;
        const least = Math.min(...nodes.slice(1).map((to, before) => toEdge(nodes[before], to)));
        expect(toEdge(nodes[there.from - 1], nodes[there.to - 1])).toBeLessThan(1.005 * least + 0.1);
        expect([back.from, back.to]).toEqual([there.to, there.from]);
      }),
      { numRuns: 30 },
    );
  });

  it("takes its vertex from the largest strongly connected part, and its edges from any, by their bends", async () => {
    const { nearest } = await onMap(VILLAGE);
    const at = (east, north) => {
      const { vertex, edges } = nearest(node(0, east, north));
      return [vertex, ...edges.map(({ key, name }) => `${key} ${name}`)];
    };
    expect(at(0, -2)).toEqual(["1", "1->5 null"]);
    expect(at(9, 9)).toEqual(["4", "6->7 null", "7->6 null"]);
    expect(at(0.6, -0.5)).toEqual(["1", "1->5 null"]);
    expect(at(1.2, 1.1)).toEqual(["3", "1->3 Hill", "3->1 Hill"]);
    expect(() => nearest({ lat: 91, lon: 0 })).toThrow("is no position");
    expect((await onMap("from,to,weight\na,b,1\n")).nearest({ lat: 0, lon: 0 })).toBeNull();
  });
});

describe("a geo URI", () => {
  it("names a vertex at registration, among places and in a table", async () => {
    const fixed = await onMap(VILLAGE, { source: "geo:-0.002,0", target: "GEO:0,0.005,12;u=30" });
    expect(fixed.solve().vertices).toEqual(["1", "3", "4"]);
    const table = (await onMap(VILLAGE, { places: ["geo:0,0.0021", "3", "geo:0,0.002", "4"] })).reduce().lift();
    expect(table.distances({ to: ["geo:0,0.004"] })).toEqual([[expect.closeTo(2 * BLOCK)], [0]]);
    await expect(onMap(VILLAGE, { places: ["3", "3"] })).rejects.toThrow("listed twice");
  });

  it.each([
    ["geo:0;0", "is no position such as"],
    ["geo:91,0", "out of range"],
    ["geo:0,0.1", "over 10 km"],
  ])("%s is refused", (source, words) => expect(onMap(VILLAGE, { source, target: "1" })).rejects.toThrow(words));

  it("says where its numbers seem swapped, and where the graph has no positions, unless it is a key", async () => {
    const north = [node(1, 7000, 43_000), node(2, 7001, 43_000), way(1, [1, 2])];
    await expect(onMap(north, { source: "geo:7,43", target: "1" })).rejects.toThrow("as in geo:43,7");
    const table = 'from,to,weight\n"geo:1,1",b,1\n';
    expect((await onMap(table, { source: "geo:1,1", target: "b" })).solve().objective).toBe(1);
    await expect(onMap(table, { source: "geo:1,2", target: "b" })).rejects.toThrow("no longitudes and latitudes");
  });
});

describe("geojson", () => {
  it.each([true, false])("of a route has every bend in the order of travel (directed: %s)", async (directed) => {
    const { route } = (await onMap(VILLAGE, { directed })).solve();
    const back = route({ from: "4", to: "1" });
    expect(steps(back.geojson)).toEqual(["4 0", "2 0", "1 1", "0 0"]);
    const attribution = "© OpenStreetMap contributors";
    expect(back.geojson.properties).toEqual({ from: "4", to: "1", weight: back.objective, attribution });
    expect(steps(route({ from: "3", to: "3" }).geojson)).toEqual(["2 0", "2 0"]);
    expect(route({ from: "1", to: "6" }).geojson).toBeNull();
  });

  it("of a forest or a flow has a line for each edge", async () => {
    const forest = (await onMap(VILLAGE, { field: "spanningTree" })).solve();
    expect(forest.geojson.features.map(({ properties }) => properties)).toEqual(forest.edges);
    expect(steps(forest.geojson.features[0])).toEqual(["0 0", "1 1", "2 0"]);
    const flow = await onMap(VILLAGE, {
      field: "maxFlow",
      source: "3",
      target: "geo:0,0",
      file: { unitWeights: true },
    });
    const [feature, ...others] = flow.solve().geojson.features;
    expect([feature.properties.amount, steps(feature), others]).toEqual([1, ["2 0", "1 1", "0 0"], []]);
  });

  it("keeps a GeoJSON file's bends and names, whichever way a line was drawn", async () => {
    const drawn = (...spots) => spots.map((spot) => spot.map((count) => count / 1000));
    const file = geojson([
      line(drawn([0, 0], [1, 1], [2, 0]), { from: "a", to: "b", oneway: "no", name: "Hill" }),
      line(drawn([2, 0], [3, 1], [4, 0]), { from: "b", to: "c", oneway: "-1", ref: "D 2" }),
    ]);
    const route = (await onMap(file, { source: "c", target: "a" })).solve();
    expect(steps(route.geojson)).toEqual(["4 0", "3 1", "2 0", "1 1", "0 0"]);
    expect(route.edges.map(({ name }) => name)).toEqual(["D 2", "Hill"]);
  });
});
