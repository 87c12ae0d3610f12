import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { framed, message, pbfOf, zlibBlob } from "../../bench/cases/pbf-writer.js";
import { contentsOf } from "../../src/core/library/instance.js";
import { roadNameOf } from "../../src/core/maps/roads.js";
import { indexOfKey } from "../../src/core/model/keys.js";
import { Refusal } from "../../src/core/model/refusal.js";
import { fileSources } from "../../src/formats/file-sources.js";
import { ReadingReport } from "../../src/formats/reading-report.js";
import { edgesOf, expectRefusal, fileOf, read } from "../formats/read.js";
import { asBlock, asPbf, asXml, BLOCK, node, onMap, STREET, turn, way } from "../support/osm-maps.js";

const FAR = 2 ** 50 + 1_000_000_007;
/** A street with a bend, a crescent beside it, and a loop at its end. */
const VILLAGE = [
  ...[
    node(1, 0),
    node(2, 1),
    node(3, 2),
    node(4, 3),
    node(-7, 2.5, 1),
    node(8, 4, 1, "barrier=gate"),
    node(FAR, 4, -1),
  ],
  way(10, [1, 2, 2, 3, 4], `${STREET},name= Alle\u0301e & Cour ,ref=D 1`),
  way(-11, [3, -7, 4], `${STREET},oneway=yes,ref=D 2`),
  way(FAR, [4, 8, FAR, 4]),
  turn(1, 10, 4, 99, "restriction=no_left_turn"),
];
const keysOf = (graph) => edgesOf(graph).map(({ key }) => key);

describe("the graph", () => {
  it("is keyed by ends, then by way, then by count", async () => {
    const loop = [`4->4/${FAR}`, `4->4/${FAR}/2`];
    const graph = await read(asXml(VILLAGE));
    expect(keysOf(graph)).toEqual(["1->3", "3->1", "3->4/10", "4->3", "3->4/-11", ...loop]);
    expect(keysOf(graph).map((key) => indexOfKey(graph.edges, key))).toEqual([0, 1, 2, 3, 4, 5, 6]);
    expect(graph.weight[0]).toBeCloseTo(2 * BLOCK, 9);
    const undirected = await read(asXml(VILLAGE), { direction: "undirected" });
    expect(keysOf(undirected)).toEqual(["1->3", "3->4/10", "3->4/-11", loop[0]]);
  });

  it("takes the first of a repeated id, and nothing that is deleted", async () => {
    const xml = asXml([way(1, [1, 2]), way(1, [2, 3]), way(5, [1, 3]), node(1, 0), node(2, 1), node(2, 7), node(3, 2)]);
    const edges = edgesOf(await read(xml.replace('<way id="5"', '<way id="5" action="delete"')));
    expect(edges.map(({ key, weight }) => [key, weight / BLOCK])).toEqual([
      ["1->2", expect.closeTo(1)],
      ["2->1", expect.closeTo(1)],
    ]);
  });

  it("is cut at missing nodes, and says so once, as it does of unusable restrictions", async () => {
    const { report, size } = await onMap([...VILLAGE, way(20, [1, 50, 4]), way(21, [3, 51])]);
    expect(size).toEqual({ vertices: 3, items: 7 });
    expect(report.warnings.map((warning) => warning.message)).toEqual([
      expect.stringMatching(/^map: 2 ways list nodes that are missing .*\(20, 21\)$/),
      expect.stringMatching(/^map: 1 turn restriction is ignored.*\(1\)$/),
    ]);
  });

  it("cuts a name that is a whole text", async () => {
    const graph = await read(asPbf([node(1, 0), node(2, 1), way(1, [1, 2], `${STREET},name=${"x".repeat(2 ** 18)}`)]));
    expect(roadNameOf(graph, 0)).toBe(`${"x".repeat(1000)}…`);
  });

  it("counts roads with unitWeights, and then takes no speeds", async () => {
    const graph = await read(asXml(VILLAGE), { weights: "capacity", unitWeights: true });
    expect([new Set(graph.weight), graph.roads.metres]).toEqual([new Set([1]), null]);
  });

  it("is the same from XML and from PBF, dense or not, in any order of blocks", async () => {
    const id = fc.constantFrom(-33, -32, -1, 0, 1, 2, 31, 32, 2 ** 32, FAR);
    const units = fc.integer({ min: -9999, max: 9999 }).map((count) => count / 10_000);
    const element = fc.oneof(
      fc.tuple(id, units, units, fc.constantFrom("", "", "barrier=bollard")).map((parts) => node(...parts)),
      fc
        .tuple(id, fc.array(id, { maxLength: 5 }), fc.constantFrom(STREET, "highway=motorway,name=É"))
        .map((parts) => way(...parts)),
      fc.tuple(id, id, id, id).map((parts) => turn(...parts, "restriction=only_left_turn")),
    );
    const outcome = async (content) => {
      const instance = await onMap(content);
      return [contentsOf(instance).data, instance.report.geometry, instance.report.warnings];
    };
    await fc.assert(
      fc.asyncProperty(fc.array(element, { minLength: 20, maxLength: 40 }), fc.boolean(), async (drawn, dense) => {
        const elements = [...drawn, way(77, [78, 79]), node(78, 0), node(79, 1)];
        const pbf = pbfOf(elements.map((one) => asBlock([one], dense)));
        expect(await outcome(dense ? pbf : gzipSync(pbf))).toEqual(await outcome(asXml(elements)));
      }),
      { numRuns: 40 },
    );
  });

  it("tells its progress, which never goes back", async () => {
    const [report, shares] = [new ReadingReport(), []];
    report.onProgress = (share) => shares.push(share);
    const file = fileOf(pbfOf(VILLAGE.map((one) => asBlock([one]))));
    await fileSources(undefined, report).graph({ file }, { weights: "length", direction: "directed" });
    expect(new Set(shares).size).toBeGreaterThan(VILLAGE.length);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  });
});

describe("refusals", () => {
  const withBlock = (blob, length) => Buffer.concat([asPbf(VILLAGE), framed("OSMData", blob, length)]);
  const zstd = message((writer) => writer.writeBytesField(7, Buffer.from("x")));

  it.each([
    ["a history file", pbfOf([], ["HistoricalInformation"]), {}, "osmium time-filter"],
    ["another compression", withBlock(zstd), {}, "compressed with zstd"],
    ["a block that claims to be huge", withBlock(zlibBlob(Buffer.alloc(9)), 2 ** 31), {}, "the format allows"],
    ["one that claims to inflate so", withBlock(zlibBlob(Buffer.alloc(9), 2 ** 40)), {}, "claims to inflate to"],
    ["one that inflates past its claim", withBlock(zlibBlob(Buffer.alloc(2 ** 22), 9)), {}, "larger than it claims"],
    ["an id that would be rounded", asPbf([way(1, [1, 2 ** 52 + 2])]), {}, "too large"],
    ["cut XML", asXml(VILLAGE).slice(0, -20), {}, "cut short"],
    ["ways alone", asXml([way(1, [1, 2])]), {}, "nodes are missing from 1 of its 1 ways"],
    [
      "steps by bicycle",
      asXml([node(1, 0), node(2, 1), way(1, [1, 2], "highway=steps")]),
      { profile: "BICYCLE" },
      "profile BICYCLE",
    ],
    ["a node off the globe", asXml([node(1, 0), node(2, 1, 91_000), way(1, [1, 2])]), {}, "node 2 needs a latitude"],
    [
      "an endless crawl",
      asXml([node(1, 0), node(2, 1), way(1, [1, 2], `${STREET},maxspeed=0.${"0".repeat(200)}1`)]),
      {},
      "mend its maxspeed",
    ],
    ["a flow", asPbf(VILLAGE), { weights: "capacity" }, "no capacity"],
    ["a matching", asPbf(VILLAGE), { direction: "bipartite" }, "no left and right"],
    ["a profile for a table", "from,to,weight\na,b,1\n", { profile: "FOOT" }, "only OpenStreetMap has profiles"],
    ["a table called a map", "from,to,weight\na,b,1\n", { format: "OSM" }, "neither OpenStreetMap's PBF"],
  ])("%s", (_, content, options, words) => expectRefusal(read(content, options), null, words));

  it("names the line of damaged XML", async () => {
    await expectRefusal(read(asXml(VILLAGE).replace("</node>", "</way>")), 3, "XML is damaged");
    await expectRefusal(read(asXml(VILLAGE).replace('ref="2"', 'ref="two"')), 10, "whole number");
  });

  it.each([{ edges: 6 }, { vertices: 2 }, { unpackedBytes: 2 ** 12 }])("holds to the limit %o", (limits) => {
    const pbf = pbfOf([asBlock([...VILLAGE, node(99, 0, 0, `note=${"x".repeat(2 ** 12)}`)])]);
    return expectRefusal(read(pbf, { limits }), null, "over the limit", "LIMIT_EXCEEDED");
  });

  it("refuses a PBF file that is cut anywhere inside its data", async () => {
    const pbf = asPbf(VILLAGE);
    for (let length = pbfOf([]).length + 1; length < pbf.length; length++) {
      await expectRefusal(read(pbf.subarray(0, length)), null, "PBF file is cut short");
    }
  });

  it("reads damaged bytes as a sound graph or refuses them, whether in the frame or inside a block", async () => {
    const change = fc.tuple(fc.nat(), fc.nat(2), fc.array(fc.oneof(fc.nat(255), fc.constant(255)), { maxLength: 9 }));
    const damaged = (bytes, changes) => {
      const all = [...bytes];
      for (const [at, removed, added] of changes) all.splice(at % all.length, removed, ...added);
      return Buffer.from(all);
    };
    const outcomes = new Set();
    await fc.assert(
      fc.asyncProperty(fc.array(change, { minLength: 1, maxLength: 3 }), fc.nat(4), async (changes, kind) => {
        const pbf =
          kind === 0 ? damaged(asPbf(VILLAGE), changes) : pbfOf([damaged(asBlock(VILLAGE, kind > 2), changes)]);
        const outcome = await read(pbf).catch((error) => error);
        outcomes.add(outcome.constructor);
        if (outcome instanceof Error) return void expect(outcome).toBeInstanceOf(Refusal);
        expect(outcome.weight.every((weight) => weight >= 0 && weight < Infinity)).toBe(true);
        expect(new Set(keysOf(outcome)).size).toBe(outcome.tail.length);
      }),
      { numRuns: 3 * fc.readConfigureGlobal().numRuns },
    );
    expect(outcomes).toEqual(new Set([Refusal, Object]));
  });
});
