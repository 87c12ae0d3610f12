import { describe, expect, test, vi } from "vitest";
import { TOWN } from "../support/api-client.js";
import { servedApi } from "../support/served-api.js";

const api = servedApi();

const road = (key, from, to, weight) => ({ key, from, to, weight });
const routeIn = (rows, more = {}) => ({
  shortestPath: { graph: { file: { text: `from,to,weight\n${rows.join("\n")}` } }, source: "a", target: "d", ...more },
});
const objectiveAfter = async (key, values = {}, options = {}) =>
  (await api.reveal(key, values, options)).solution?.objective;
const read = async (id, select) => (await api.call(`query($id: ID!) { node(id: $id) { ${select} } }`, { id })).node;
const DIFFERENCE = "added { key } removed { key } reweighed { key } droppedValues { instantiation item { key } }";

describe("a revision", () => {
  test("keeps values with their roads when rows move, parallel ones in their order", async () => {
    const unknowns = [{ edge: "2" }, { key: "second", edge: "3" }];
    const groups = [{ key: "lane", edges: ["4"] }];
    const key = await api.register({ problem: routeIn(["a,b,1", "b,d,5", "b,d,6", "a,c,9"]), unknowns, groups });
    expect(await objectiveAfter(key, { 2: 20, second: 30 }, { useDefaults: true })).toBe(21);
    await api.revise(key, { problem: routeIn(["a,c,9", "c,d,50", "b,d,5", "a,b,1", "b,d,6"]) });
    const select = "unknowns { key item { key } } groups { unknowns }";
    expect(await api.instance(key, select)).toEqual({
      unknowns: [
        ["2", "3"],
        ["second", "5"],
        ["4", "1"],
      ].map(([own, item]) => ({ key: own, item: { key: item } })),
      groups: [{ unknowns: ["4"] }],
    });
    expect(await objectiveAfter(key, { 2: 40 })).toBe(31);
    await expect(api.revise(key, { problem: routeIn(["a,c,9", "c,d,50", "a,b,1", "b,d,5"]) })).rejects.toMatchObject({
      code: "BAD_USER_INPUT",
      key: "second",
    });
  });

  test("never takes a row's number for the same key in a column of keys", async () => {
    const key = await api.register({ problem: routeIn(["a,b,1", "b,d,5"]), unknowns: [{ edge: "2" }] });
    const edges = [road("2", "a", "b", 1), road("7", "b", "d", 5)];
    const problem = { shortestPath: { graph: { edges }, source: "a", target: "d" } };
    expect(await api.revise(key, { problem, select: "unknowns { item { key } }" })).toEqual({
      unknowns: [{ item: { key: "7" } }],
    });
  });

  test("stops a reveal that was decided on the one before", async () => {
    const key = await api.register();
    await api.reveal(key, {}, { useDefaults: true });
    const { instances } = api.server.app;
    const stale = await instances.find("default", key);
    await api.revise(key, { setEdges: [road("ring", "depot", "harbour", 1)] });
    // This is what another replica would remember.
    vi.spyOn(instances, "remembered").mockReturnValue(stale);
    expect(await objectiveAfter(key)).toBe(1);
  });

  test("says what it would change without recording it, and the same once it is recorded", async () => {
    const key = await api.register();
    await api.reveal(key, { ring: 3, bridge: 9 }, { allowSurprises: true });
    const edits = {
      removeEdges: ["ring"],
      setEdges: [road("cut", "depot", "quay", 2), road("ferry", "mill", "harbour", 9)],
    };
    const query = `query($input: ReviseInstanceInput!) { previewRevision(input: $input) { ${DIFFERENCE} } }`;
    const { previewRevision } = await api.call(query, { input: { instance: key, ...edits } });
    expect(previewRevision).toEqual({
      added: [{ key: "cut" }],
      removed: [{ key: "ring" }],
      reweighed: [{ key: "ferry" }],
      droppedValues: [{ instantiation: "today", item: { key: "ring" } }],
    });
    const revised = await api.revise(key, { ...edits, select: `number difference { ${DIFFERENCE} }` });
    expect(revised).toEqual({ number: 2, difference: previewRevision });
  });

  test("shares the data's blob where only unknowns change, and gets a kernel even once superseded", async () => {
    const key = await api.register();
    const { id } = await api.revise(key, { setUnknowns: [{ edge: "ring" }], select: "id" });
    await api.revise(key, { removeUnknowns: ["ferry"] });
    const { revisions } = await api.server.app.instances.find("default", key);
    expect(new Set(revisions.map(({ facts }) => facts.data.sha256)).size).toBe(1);
    const { kernel } = await read(id, "... on Revision { kernel(waitSeconds: 60) { id status download { url } } }");
    expect(kernel.status).toBe("READY");
    expect(await read(kernel.id, "... on Kernel { download { url } }")).toEqual({ download: kernel.download });
    expect((await fetch(new URL(kernel.download.url, api.url))).status).toBe(200);
  });

  test("passes its edits on by `sameAs`, and a retry means what its first try did", async () => {
    const key = await api.register();
    await api.revise(key, { setEdges: [road("cut", "depot", "harbour", 2), road("ring", "depot", "harbour", 3)] });
    const twin = {
      key: `${key}-twin`,
      idempotencyKey: "once",
      problem: { shortestPath: { ...TOWN.problem.shortestPath, graph: { sameAs: key } } },
    };
    expect(await objectiveAfter(await api.register(twin))).toBe(2);
    await api.revise(key, { removeEdges: ["cut"] });
    expect(await api.register(twin)).toBe(twin.key);
    await api.revise(twin.key, { problem: twin.problem });
    expect(await objectiveAfter(twin.key)).toBe(3);
  });

  test("lets a flow's implied max follow the listed capacity, and keeps one that was stated", async () => {
    const edges = [road("x", "s", "t", 4), road("y", "s", "t", 4)];
    const problem = { maxFlow: { graph: { edges }, source: "s", target: "t" } };
    const key = await api.register({ problem, unknowns: [{ edge: "x" }, { edge: "y", max: 4 }] });
    const select = "unknowns { max }";
    expect(await api.revise(key, { setEdges: [road("x", "s", "t", 9), road("y", "s", "t", 3)], select })).toEqual({
      unknowns: [{ max: 9 }, { max: 4 }],
    });
  });

  test("lets go of a value that its item can have no more", async () => {
    const edges = [
      road("sa", "s", "a"),
      road("at", "a", "t"),
      road("sb", "s", "b"),
      road("bt", "b", "t"),
      road("bu", "b", "u"),
      road("ut", "u", "t"),
    ];
    const cut = (source) => ({ vertexCut: { graph: { edges }, source, target: "t" } });
    const key = await api.register({ problem: cut("s") });
    const select = "surprises { item { key } } solution { objective }";
    expect(await objectiveAfter(key, { u: false }, { allowSurprises: true })).toBe(2);
    await api.revise(key, { problem: { vertexCut: { ...cut("s").vertexCut, target: "u" } } });
    expect(await api.reveal(key, {}, { select })).toEqual({ surprises: [], solution: { objective: 2 } });
  });

  test("is by `problem` alone for a matroid, whose plan and changes follow its elements' keys", async () => {
    const basis = (...elements) => ({
      matroidBasis: { elements, matroid: { quotas: [{ elements: elements.map(({ key }) => key), max: 1 }] } },
    });
    const [tea, ale] = [
      { key: "tea", weight: 2 },
      { key: "ale", weight: 5 },
    ];
    const key = await api.register({ problem: basis(tea, ale) });
    await api.reveal(key, {});
    await api.adopt(key);
    await expect(api.revise(key, { removeEdges: ["tea"] })).rejects.toThrow(
      "revise a matroid or a linear program by `problem`",
    );
    await api.revise(key, { problem: basis({ key: "milk", weight: 0.5 }, ale, tea) });
    const select = "plan { regret added { key } removed { key } } changes { costOfStaying removed { key } }";
    expect(await api.reveal(key, {}, { select })).toEqual({
      plan: { regret: 1.5, added: [{ key: "milk" }], removed: [{ key: "tea" }] },
      changes: { costOfStaying: 1.5, removed: [{ key: "tea" }] },
    });
  });

  test("looks a group's members up afresh, and its state lasts as long as its key", async () => {
    const groups = [{ key: "mill", edgesAt: ["mill"] }];
    const key = await api.register({ ...TOWN, unknowns: [], groups });
    await api.reveal(key, [{ key: "mill", factor: 0.25 }]);
    await api.revise(key, { removeEdges: ["ferry"], setEdges: [road("weir", "mill", "harbour", 1)] });
    expect(await api.reveal(key, {}, { select: "values { key value }" })).toEqual({
      values: [
        { key: "mill-lane", value: 1.75 },
        { key: "weir", value: 0.25 },
      ],
    });
    expect(await api.revise(key, { removeGroups: ["mill"], select: "unknownCount" })).toEqual({ unknownCount: 0 });
    await api.revise(key, { setGroups: groups });
    expect(await objectiveAfter(key)).toBe(8);
  });

  test("names a value that its item can no longer have as dropped, once", async () => {
    const transport = (amount, weight) => ({
      transport: {
        graph: { edges: [road("line", "p", "c", weight)] },
        supplies: [
          { vertex: "p", amount: 9 },
          { vertex: "c", amount },
        ],
      },
    });
    const key = await api.register({ problem: transport(-8, 1), unknowns: [{ vertex: "c" }, { edge: "line" }] });
    await api.reveal(key, { c: -2, line: 3 });
    const dropped = async (problem) =>
      (await api.revise(key, { problem, select: `difference { ${DIFFERENCE} }` })).difference.droppedValues;
    expect(await dropped(transport(-7, 1))).toEqual([]);
    expect(await dropped(transport(4, 1))).toEqual([{ instantiation: "today", item: { key: "c" } }]);
    expect(await dropped(transport(4, 2))).toEqual([]);
  });

  test.each([
    [{ removeEdges: ["bridge", "ferry"] }, 'the unknowns "bridge", "ferry" would name items that are gone'],
    [{ removeUnknowns: ["ring"] }, 'there is no unknown "ring" to remove'],
    [{ removeGroups: ["north"] }, 'there is no group "north" to remove'],
    [{ setEdges: [{ from: "a", to: "b", weight: 1 }] }, "setEdges[0]: the edge needs a `key`"],
    [{ setEdges: [road("cut", "a", "b")] }, 'setEdges[0]: edge "cut" has no weight'],
    [{ setEdges: [road("bridge", "market", "harbour", 1)] }, "below its min of 6"],
    [{ setGroups: [{ key: "bridge", edges: ["ring"] }] }, 'group "bridge" has the key of an unknown'],
    [{ setGroups: [{ key: "north", edgesAt: ["pole"] }] }, 'names the vertex "pole"'],
    [{ setUnknowns: [{ edge: "ring" }, { edge: "ring" }] }, '"ring" is set twice'],
    [{ expectedRevision: 2 }, "is at revision 1, not 2"],
  ])("of %j is refused, and records nothing", async (edits, message) => {
    const key = await api.register();
    await expect(api.revise(key, edits)).rejects.toThrow(message);
    expect(await api.instance(key, "revision { number }")).toEqual({ revision: { number: 1 } });
  });
});
