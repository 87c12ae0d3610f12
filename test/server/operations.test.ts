import { readFileSync } from "node:fs";
import { buildSchema, getOperationAST, graphql, parse, validate } from "graphql";
import { describe, expect, test } from "vitest";
import { schema } from "../../src/graphql/schema.js";
import { neededScopes } from "../../src/server/auth/needed-scopes.js";
import { meterLists } from "../../src/server/limits/list-meter.js";
import { costOf } from "../../src/server/limits/query-cost.js";
import { parseWithin } from "../../src/server/limits/query-shape.js";
import { selectedFields } from "../../src/server/limits/selected-fields.js";
import { readSettings } from "../../src/server/settings.js";

const limits = readSettings({}).queryLimits;
const repeat = (count, part) => Array.from({ length: count }, (_, i) => part(i)).join(" ");

function demandsOf(query, variables = {}) {
  const document = parseWithin(limits, query);
  expect(validate(schema, document)).toEqual([]);
  const operation = getOperationAST(document);
  const roots = selectedFields(schema, document, operation);
  const cost = costOf(roots, operation);
  return {
    scopes: [...neededScopes(roots, operation.operation).keys()].sort(),
    cost: typeof cost === "number" ? cost : cost(variables),
  };
}

describe("a query's shape", () => {
  const nested = (depth) => `${"{ a ".repeat(depth)}${"}".repeat(depth)}`;
  const doubling = `{ ...F0 } ${repeat(60, (i) => `fragment F${i} on Query { ...F${i + 1} ...F${i + 1} }`)}`;

  test("may reach each limit", () => {
    for (const query of [nested(25), `{ ${repeat(200, (i) => `a${i}: a`)} }`, `{ ${repeat(2000, () => "a")} }`]) {
      expect(parseWithin(limits, query).definitions).toHaveLength(1);
    }
  });

  test.each([
    ["depth of 26", nested(26)],
    ["depth of 26", `{ a { ...F } } fragment F on T ${nested(25)}`],
    ["nested too deeply", nested(100_000)],
    ["202 aliases", `{ a { ...F } b { ...F } } fragment F on T { ${repeat(101, (i) => `a${i}: a`)} }`],
    ["2001 fields", `{ a } fragment Unused on T { ${repeat(2000, () => "a")} }`],
    ["fields, over the limit", doubling],
    ["1024 KB", `{ a }${" ".repeat(2 ** 20)}`],
    ["within itself", "{ ...A } fragment A on Query { ...B } fragment B on Query { ...A }"],
  ])("is refused for: %s", (words, query) => {
    expect(() => parseWithin(limits, query)).toThrow(words);
  });
});

describe("cost", () => {
  const onSnapshot = (fields, declared = "") => `query${declared} { node(id: "") { ... on Snapshot { ${fields} } } }`;

  test.each([
    ["{ instances { nodes { key } } }", {}, 300],
    ["{ instances(last: 7) { nodes { ...K } } } fragment K on Instance { key id }", {}, 28],
    ["query($n: Int = 5) { instances(first: $n) { nodes { key } } }", {}, 15],
    ["query($n: Int = 5) { instances(first: $n) { nodes { key } } }", { n: 50 }, 150],
    ["{ a: instances(first: -9) { nodes { key } } b: instances(first: 1) { nodes { key } } }", {}, 6],
    ['{ instance(key: "") { unknowns(limit: 500) { key } } }', {}, 1001],
    [
      onSnapshot("solution { ... on Route { edges(limit: 50) { key } } ... on Matching { edges(limit: 50) { key } } }"),
      {},
      102,
    ],
    [onSnapshot("verify { ok }"), {}, 5003],
    [onSnapshot("evaluate(scenarios: $s) { objective }", "($s: [ScenarioInput!]!)"), { s: [{}, {}, {}] }, 37],
    [onSnapshot('sensitivity(keys: ["a", "b"]) { breakEven }'), {}, 85],
    [onSnapshot("simulate(input: { samples: $n }) { mean }", "($n: Int!)"), { n: 5000 }, 5003],
    [onSnapshot("simulate(input: $i) { mean }", "($i: SimulationInput!)"), { i: {} }, 1003],
  ])("of %s with %j is %i", (query, variables, cost) => {
    expect(demandsOf(query, variables).cost).toBe(cost);
  });

  test("by default leaves room for the most that the other limits allow", () => {
    const { samples, scenarios, unknowns, revealsInBatch } = readSettings({}).limits;
    for (const query of [
      `mutation { revealMany(inputs: [${repeat(revealsInBatch, () => '{ instance: "", instantiation: "" }')}]) { changes { objectiveDelta } plan { regret } } }`,
      onSnapshot(`simulate(input: { samples: ${samples} }) { mean }`),
      onSnapshot(`evaluate(scenarios: [${repeat(scenarios, () => "{ values: [] }")}]) { ... on Route { vertices } }`),
      `{ instance(key: "") { unknowns(limit: ${unknowns}) { key min max default item { kind key from to } } } }`,
    ]) {
      expect(demandsOf(query).cost).toBeLessThan(limits.cost);
    }
  });

  test("is also charged for lists that turn out long", async () => {
    const lists = buildSchema("type Query { numbers: [Int] }");
    lists.getQueryType().getFields().numbers.resolve = async () => [1, 2, 3];
    const contextValue = { budget: { limit: 5, spent: 0 } };
    const { data, errors } = await graphql({
      schema: meterLists(lists),
      source: "{ a: numbers b: numbers }",
      contextValue,
    });
    expect(data).toEqual({ a: [1, 2, 3], b: null });
    expect(errors[0].originalError.code).toBe("LIMIT_EXCEEDED");
  });

  test("is listed in the manual for every field that has work", () => {
    const [table] = /^\| work .*?\n\n/ms.exec(readFileSync("docs/running.md", "utf8"));
    const fields = Object.values(schema.getTypeMap()).flatMap((type) => Object.values(type.getFields?.() ?? {}));
    const working = fields.filter(
      ({ extensions }) => extensions.pothosOptions?.cost?.each ?? extensions.pothosOptions?.cost?.once,
    );
    expect(new Set(table.match(/(?<=`)\w+(?=`)/g))).toEqual(new Set(working.map(({ name }) => name)));
  });

  test("can refuse any page without nulling what holds it", () => {
    const fields = Object.values(schema.getTypeMap()).flatMap((type) => Object.values(type.getFields?.() ?? {}));
    const pages = fields.map(({ type }) => String(type)).filter((type) => type.includes("Connection"));
    expect(new Set(pages.map((type) => type.replace(/^[A-Za-z]+Connection$/, "nullable")))).toEqual(
      new Set(["nullable"]),
    );
  });
});

describe("scopes", () => {
  const reveal = (fields) => `mutation { reveal(input: { instance: "i", instantiation: "j" }) { ${fields} } }`;
  const archive = (fields) => `mutation { archiveInstance(key: "i") { ${fields} } }`;

  test.each([
    ["{ viewer { workspace } __schema { types { name } } }", []],
    ["{ viewer: cursor }", ["read"]],
    ["{ ... { ...Q } } fragment Q on Query { cursor }", ["read"]],
    ['{ preview(input: { file: { text: "" } }) { format } }', ["admin"]],
    ["subscription { events { type } }", ["read"]],
    [reveal("version values { key } solution { objective } instantiation { key instance { key } }"), ["reveal"]],
    [reveal("instantiation { latest { version } }"), ["read", "reveal"]],
    [reveal("instantiation { at(version: 1) { version } }"), ["read", "reveal"]],
    [reveal("changes { objectiveDelta }"), ["read", "reveal"]],
    [reveal("simulate(input: { fromHistory: true }) { mean }"), ["read", "reveal"]],
    [reveal("events { instance { definition } }"), ["read", "reveal"]],
    [
      `${reveal("... on Node { ...S }")} fragment S on Snapshot { instantiation { snapshots { nodes { id } } } }`,
      ["read", "reveal"],
    ],
    [reveal("revision { number } surprises { value } groups { key } warnings { key } plan { regret }"), ["reveal"]],
    [reveal("plan { adoptedIn { version } }"), ["read", "reveal"]],
    [reveal("replan { objective }"), ["read", "reveal"]],
    [reveal("revision { definition }"), ["read", "reveal"]],
    [reveal('instantiation { asOf(time: "2026-03-01T08:30:00Z") { pending } }'), ["read", "reveal"]],
    ['{ previewRevision(input: { instance: "i" }) { addedCount } }', ["admin"]],
    [archive("revision { groups { key } difference { addedCount } kernel { status } }"), ["admin"]],
    [archive("revision { download { url } }"), ["admin", "read"]],
    [archive('digest(until: "")'), ["admin", "read"]],
    [archive("frequentSurprises { reveals }"), ["admin", "read"]],
    [archive("key archived kernel { status }"), ["admin"]],
    [archive("instantiations { nodes { key } }"), ["admin", "read"]],
    [archive("kernel { download { url } }"), ["admin", "read"]],
    ['mutation { reveal: rebuildKernel(instance: "i") { status } }', ["admin"]],
  ])("%s needs %j", (query, scopes) => {
    expect(demandsOf(query).scopes).toEqual(scopes);
  });

  test("a mutation that declares none is run by nobody", () => {
    const careless = buildSchema("type Query { a: Int } type Mutation { wipe: Int }");
    const document = parse("mutation { wipe }");
    const roots = selectedFields(careless, document, getOperationAST(document));
    expect(() => neededScopes(roots, "mutation")).toThrow("Mutation.wipe declares no scope");
  });
});
