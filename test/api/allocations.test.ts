import { describe, expect, test } from "vitest";
import { servedApi } from "../support/served-api.js";

const api = servedApi({ FORESOLVE_LOG_LEVEL: "silent" });
const table = (...rows) => ({ text: rows.join("\n") });
const wishes = table(
  "key,from,to,bid",
  "ae,ann,early,yes",
  "al,ann,late,maybe",
  "be,bob,early,yes",
  "cl,cy,late,yes",
  "cn,cy,night,maybe",
);
const weights = [
  { word: "yes", weight: 3 },
  { word: "maybe", weight: 1 },
];

/** Each has an unknown `a` that matters. */
const CASES = {
  assignment: {
    problem: {
      graph: { file: { ...wishes, columns: { weight: "bid" }, weights } },
      goal: "MAXIMIZE",
      capacitiesFile: table("right,capacity", "early,2"),
    },
    unknowns: [{ key: "a", left: "ann", max: 3 }, { edge: "cl" }],
    group: { edgesAt: ["late"] },
    select: "objective ... on Assignment { pairs }",
    usual: { objective: 9, pairs: 3 },
    withoutA: { objective: 6, pairs: 2 },
    withoutGroup: { objective: 7, pairs: 3 },
    surprises: [
      [{ key: "be", value: 10 }],
      { objective: 16, pairs: 3 },
      [{ key: "early", kind: "RIGHT", value: 0 }],
      { objective: 2, pairs: 2 },
    ],
    edit: [{ setEdges: [{ key: "dn", from: "dee", to: "night", weight: 5 }] }, { objective: 14, pairs: 4 }],
    condition: { pairsBelow: 3 },
    breakEven: 2,
    removed: ["ae"],
    cases: { best: { objective: 8, pairs: 4 }, worst: { objective: 6, pairs: 2 } },
  },
  transport: {
    problem: {
      graph: { file: table("p min 3 3", "n 1 2", "n 2 10", "n 3 -6", "a 1 3 0 3 1", "a 2 3 0 4 4", "a 2 1 0 9 2") },
    },
    unknowns: [{ key: "a", edge: "1", of: "CAPACITY" }, { edge: "2" }],
    group: { edges: ["3"] },
    select: "objective ... on Transport { served unserved }",
    usual: { objective: 17, served: 6, unserved: 0 },
    withoutA: { objective: 16, served: 4, unserved: 2 },
    withoutGroup: { objective: 18, served: 6, unserved: 0 },
    surprises: [
      [{ key: "3", kind: "VERTEX", value: -8 }],
      { objective: 21, served: 7, unserved: 1 },
      [{ key: "1", kind: "VERTEX", value: 3 }],
      { objective: 19, served: 7, unserved: 1 },
    ],
    edit: [
      { setEdges: [{ key: "rail", from: "2", to: "3", weight: 0.5, capacity: 4 }] },
      { objective: 4, served: 6, unserved: 0 },
    ],
    condition: { unservedAbove: 0 },
    breakEven: 6,
    removed: ["1", "3"],
    cases: { best: { objective: 14, served: 6 }, worst: { objective: 16, served: 4 } },
  },
  pairing: {
    problem: { graph: { file: table("key,from,to", "pq,p,q", "qr,q,r", "rp,r,p", "rs,r,s") } },
    unknowns: [{ key: "a", vertex: "s" }, { edge: "qr" }],
    group: { edgesAt: ["p"] },
    select: "objective",
    usual: { objective: 2 },
    withoutA: { objective: 1 },
    withoutGroup: { objective: 1 },
    surprises: [[{ key: "q", available: false }], { objective: 1 }, [{ key: "r", available: false }], { objective: 0 }],
    edit: [{ setEdges: [{ key: "tu", from: "t", to: "u" }] }, { objective: 3 }],
    condition: { objectiveBelow: 2 },
    breakEven: null,
    removed: ["rs"],
    cases: { best: { objective: 2 }, worst: { objective: 1 } },
  },
};

describe.each(Object.entries(CASES))("%s", (field, { problem, unknowns, group, select, ...expected }) => {
  const register = (more = {}) => api.register({ problem: { [field]: problem }, unknowns, ...more });
  const solution = `solution { method ${select} } verify { ok }`;
  const verified = (optimum, method) => ({ solution: { ...optimum, ...(method && { method }) }, verify: { ok: true } });

  test("is revealed, compared, varied and simulated", async () => {
    const key = await register();
    const draws = [{ keys: ["a"], chanceUnavailable: 0.25 }];
    const odds = (of) =>
      `simulate(input: { draws: ${literal(draws)} }) { chance(of: ${literal(of)}) { value } none: chance(of: { componentsAbove: 1 }) { value } }`;
    const asked = `${solution} sensitivity(keys: ["a"]) { breakEven ifUnavailable { ${select} } } ${odds(expected.condition)}`;
    expect(await api.reveal(key, {}, { useDefaults: true, select: asked })).toMatchObject({
      ...verified(expected.usual, "KERNEL"),
      sensitivity: [{ breakEven: expected.breakEven, ifUnavailable: expected.withoutA }],
      simulate: { chance: { value: expect.closeTo(0.25, 1) }, none: null },
    });
    expect(
      await api.reveal(key, { a: false }, { select: `${solution} changes { removed { key } costOfStaying }` }),
    ).toMatchObject({
      ...verified(expected.withoutA, "KERNEL"),
      changes: { removed: expected.removed.map((key) => ({ key })), costOfStaying: null },
    });
    const open = await api.reveal(
      key,
      { a: null },
      { select: `best: bestCase { ${select} } worst: worstCase { ${select} }` },
    );
    expect(open).toMatchObject(expected.cases);
  });

  test("takes groups, surprises and a revision", async () => {
    const key = await register({ groups: [{ key: "some", ...group }] });
    const reveal = async (instantiation, values, allowSurprises = false) => {
      const input = { instance: key, instantiation, values, useDefaults: true, allowSurprises };
      return (await api.call(`mutation($input: RevealInput!) { reveal(input: $input) { ${solution} } }`, { input }))
        .reveal;
    };
    expect(await reveal("grouped", [{ key: "some", available: false }])).toMatchObject(
      verified(expected.withoutGroup, "KERNEL"),
    );
    const [first, afterFirst, second, afterSecond] = expected.surprises;
    await expect(reveal("surprised", first)).rejects.toMatchObject({ code: "BAD_USER_INPUT" });
    expect(await reveal("surprised", first, true)).toMatchObject(verified(afterFirst, "FULL"));
    expect(await reveal("surprised", second, true)).toMatchObject(verified(afterSecond, "FULL"));
    const revise =
      "mutation($input: ReviseInstanceInput!) { reviseInstance(input: $input) { kernel(waitSeconds: 60) { status } } }";
    await api.call(revise, { input: { instance: key, ...expected.edit[0] } });
    expect(await reveal("revised", [])).toMatchObject(verified(expected.edit[1], "KERNEL"));
  });
});

test.each([
  ["assignment", { key: "a", value: 1.5 }, "whole number"],
  ["assignment", { key: "bob", value: -1 }, "at least 0"],
  ["transport", { key: "a", value: -1 }, "at least 0"],
  ["transport", { key: "3", kind: "VERTEX", value: 1 }, "a demand is at most 0"],
])("a reveal to the %s refuses %j even as a surprise", async (field, value, message) => {
  const instance = await api.register({ problem: { [field]: CASES[field].problem }, unknowns: CASES[field].unknowns });
  const input = { instance, instantiation: "today", values: [value], allowSurprises: true };
  const revealing = api.call("mutation($input: RevealInput!) { reveal(input: $input) { version } }", { input });
  await expect(revealing).rejects.toMatchObject({ key: value.key, message: expect.stringContaining(message) });
});

function literal(value) {
  return JSON.stringify(value).replace(/"(\w+)":/g, "$1:");
}
