import { readdirSync, readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { buildSchema, getNamedType, isNonNullType, parse, validate } from "graphql";
import { build } from "vite";
import { describe, expect, it } from "vitest";
import { listSelection } from "../../src/cli/remote/snapshot.js";
import * as client from "../../src/client/index.js";
import * as core from "../../src/core/index.js";
import { PROBLEMS } from "../../src/core/problems/problems.js";
import { city } from "../../src/core/samples/city.js";
import { grid } from "../../src/core/samples/grid.js";
import { ward } from "../../src/core/samples/ward.js";
import { TOWN } from "../support/api-client.js";
import { expectManualProgram, inCheckout, manualBlocks, startNode } from "../support/run-command.js";

const { define } = core;
const { graph } = TOWN.problem.shortestPath;
const withRoute = (changes) => ({ problem: { shortestPath: { ...TOWN.problem.shortestPath, ...changes } } });

it("exports only what is promised", () => {
  expect(Object.keys(core).sort()).toEqual(["Refusal", "define", "loadInstance", "loadKernel"]);
  expect(Object.keys(client).sort()).toEqual(["Refusal", "apolloCacheSettings", "graphcacheSettings", "subscribe"]);
});

it.each(PROBLEMS)("$name presents itself with the API's fields", ({ field, presentation }) => {
  const schema = buildSchema(readFileSync(inCheckout("schema/schema.graphql"), "utf8"));
  const { input, type, measures, lists, questions } = presentation;
  const inputs = Object.values(getNamedType(schema.getType("ProblemInput").getFields()[field].type).getFields());
  const isRequired = (given) => isNonNullType(given.type) && given.defaultValue === undefined;
  expect(Object.fromEntries(Object.entries(input).map(([name, { required = false }]) => [name, required]))).toEqual(
    Object.fromEntries(inputs.map((given) => [given.name, isRequired(given)])),
  );
  const names = ["status", "objective", "method", ...Object.keys({ ...measures, ...lists, ...questions?.({}) })];
  expect(Object.keys(schema.getType(type).getFields())).toEqual(expect.arrayContaining(names));
  const selection = Object.entries(lists).map(([name, { fields }]) => listSelection(name, fields));
  const query = `{ instance(key: "a") { evaluate(scenarios: []) { ... on ${type} { status ${selection.join(" ")} } } } }`;
  expect(validate(schema, parse(query))).toEqual([]);
});

it.each([city(16), ward(), grid(8)])(
  "a sample's kernel, lift and reduced instance agree with a full solve",
  async (sample) => {
    const instance = await define(sample);
    const kernel = instance.reduce({ seed: 7 });
    const { offset, ...definition } = kernel.reduced();
    const reduced = await define(definition);
    const kept = new Set(reduced.unknowns().map(({ key }) => key));
    for (let occasion = 0; occasion < 20; occasion++) {
      const values = sample.values(occasion);
      const { objective } = instance.solve(values);
      const lifted = kernel.lift(values);
      expect(lifted).toMatchObject({ ...kernel.solve(values), objective, method: "KERNEL" });
      expect(lifted.edges.reduce((sum, { weight }) => sum + (weight ?? 1), 0)).toBe(objective);
      expect(reduced.solve(values.filter(({ key }) => kept.has(key))).objective + offset).toBe(objective);
    }
  },
);

it("keeps each route table at its own values", async () => {
  const kernel = (await define({ ...TOWN, problem: { shortestPath: { graph } } })).reduce();
  const tables = [kernel.solve({ bridge: 7 }), kernel.solve({ bridge: false })];
  const ends = { from: "depot", to: "harbour" };
  expect([...tables, ...tables].map((table) => table.route(ends).objective)).toEqual([11, 15, 11, 15]);
});

describe("refuses", () => {
  const elements = [{ key: "a", weight: 1 }];
  it.each([
    [undefined, "a problem is exactly one of"],
    [withRoute({ sorce: "depot" }), "shortestPath has no field `sorce`"],
    [withRoute({ graph: undefined }), "shortestPath needs `graph`"],
    [withRoute({ directed: "false" }), "directed must be a boolean, not a string"],
    [withRoute({ graph: { edges: [{ from: 1, to: 2 }] } }), "graph.edges[0].from must be a string, not a number"],
    [withRoute({ graph: { edges: [{ from: "a" }] } }), "graph.edges[0] has no `to`"],
    [withRoute({ graph: { edges: [{ from: "a", to: "b", weight: "4" }] } }), "weight must be a number"],
    [{ problem: { spanningTree: { graph, goal: "max" } } }, "`goal` is either"],
    [{ ...TOWN, unknowns: ["bridge"] }, "unknowns[0] must be an object"],
    [{ problem: { matroidBasis: { elements, matroid: { oracle: async () => false } } } }, "must return true or false"],
  ])("a definition %#", async (definition, message) => {
    const reduced = define(definition).then((instance) => instance.reduce());
    await expect(reduced).rejects.toMatchObject({ code: "BAD_USER_INPUT", message: expect.stringContaining(message) });
  });

  it.each([
    [{ bridge: "9" }, "must be a number or a boolean"],
    [{ bridge: Number.NaN }, "cannot be NaN"],
    [{ bridge: Infinity }, "cannot be Infinity"],
    [{ toll: 1 }, "is not an unknown"],
    [new Map([["bridge", 9]]), "a plain object"],
    [[{ key: "bridge", value: "9" }], "values[0].value must be a number"],
  ])("values %#", async (values, message) => {
    const kernel = (await define(TOWN)).reduce();
    expect(() => kernel.solve(values)).toThrow(message);
  });
});

it("bundles for a browser, and runs with nothing of Node's", async () => {
  const lib = { entry: inCheckout("dist/core/index.js"), formats: ["iife"], name: "core" };
  const [{ output }] = await build({
    configFile: false,
    logLevel: "silent",
    build: { lib, write: false, minify: false },
  });
  const program = `${output[0].code}; core.define(${JSON.stringify(TOWN)}).then((town) => town.reduce().lift({ bridge: 14 }).objective)`;
  expect(await runInNewContext(program, { TextEncoder, TextDecoder })).toBe(15);
});

it.each(manualBlocks("js").filter(({ name }) => name === "core"))(
  "the manual's program %# prints what it says",
  ({ text }) => expectManualProgram(text),
);

it.each([
  ["roster", /6 posts are staffed.\nAbsences of 1 .*: none.\n.*; fay and gus.\n.*gus goes to pharmacy/s],
  ["depots", /75 pallets cost 125.\nWithout south: 50 .*Today 80 pallets cost 210:.*birch is 5 short/s],
  ["grid", /builds 6 of 12 .*15 more, by south\/gull-island\n.*: CUTS OFF gull-island/s],
])("the %s example tells its story", async (name, story) => {
  const { code, stdout } = await startNode([inCheckout(`examples/${name}.js`)]).ended;
  expect([code, stdout]).toEqual([0, expect.stringMatching(story)]);
});

it("the examples import only what the package exports", () => {
  const { name, exports } = JSON.parse(readFileSync(inCheckout("package.json"), "utf8"));
  const exported = Object.keys(exports).map((path) => name + path.slice(1));
  const imported = readdirSync(inCheckout("examples")).flatMap((file) =>
    [...readFileSync(inCheckout(`examples/${file}`), "utf8").matchAll(/from "(.+)";/g)].map(([, path]) => path),
  );
  expect(exported).toEqual(expect.arrayContaining(imported.filter((path) => !path.startsWith("node:"))));
  expect(imported).toContain("foresolve/core");
});

it("replans a roster with the fewest moves, a price for each and pins, on a kernel and without one", async () => {
  const edges = ["a x 1", "a y 2", "b x 2", "b y 1", "c x 2"].map((edge) => {
    const [from, to, weight] = edge.split(" ");
    return { key: from + to, from, to, weight: Number(weight) };
  });
  const instance = await define({ problem: { assignment: { graph: { edges } } }, unknowns: [{ left: "b" }] });
  const plan = ["ay", "bx"];
  for (const planner of [instance, instance.reduce()]) {
    const keysOf = (values, options) => planner.replan(values, { plan, ...options }).edges.map(({ key }) => key);
    expect(planner.replan({}, { plan, movePenalty: 1 })).toMatchObject({
      objective: 4,
      pairs: 2,
      spare: [{ item: { key: "c" } }],
    });
    expect([keysOf({}, {}), keysOf({ b: false }, {}), keysOf({}, { pin: ["cx"] })]).toEqual([
      ["ax", "by"],
      ["ay", "cx"],
      ["by", "cx"],
    ]);
    expect(keysOf({ ax: false }, { allowSurprises: true, movePenalty: 0.5 })).toEqual(plan);
    expect(() => keysOf({}, { pin: ["ax", "bx"] })).toThrow('"x" has more pins than its capacity');
    expect(() => keysOf({}, { plan: ["az"] })).toThrow('plan[0]: the instance has no edge "az"');
    expect(() => planner.replan({})).toThrow("`plan` is a list of edges' keys");
  }
  const town = await define(TOWN);
  expect(() => town.replan({}, { plan: [] })).toThrow("only a bipartite matching or an assignment");
});

it("ranks the failures of groups and unknowns, on a kernel and without one", async () => {
  const edges = ["ab 1", "bc 2", "ca 3", "cd 4", "ae 5"].map((edge) => ({
    key: edge.slice(0, 2),
    from: edge[0],
    to: edge[1],
    weight: Number(edge[3]),
  }));
  const instance = await define({
    problem: { spanningTree: { graph: { edges } } },
    unknowns: [{ edge: "ab" }],
    groups: [{ key: "station c", edgesAt: ["c"] }],
  });
  for (const solver of [instance, instance.reduce()]) {
    const among = ["ab", "station c", "ca"];
    expect(solver.contingencies({ ca: 30 }, { among })).toMatchObject([
      { keys: ["station c"], solution: { components: 3, objective: 6, cutOff: ["c", "d"] } },
      { keys: ["ab"], solution: { components: 1, objective: 41, cutOff: [] } },
    ]);
    expect(() => solver.contingencies({}, { among: "ab" })).toThrow("`among` is a list of keys");
  }
});
