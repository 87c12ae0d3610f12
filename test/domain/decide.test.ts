import { describe, expect, test } from "vitest";
import { defineInstance } from "../../src/core/model/declaring/define-instance.js";
import { shortestPath } from "../../src/core/problems/shortest-path/shortest-path.js";
import { firstLineage } from "../../src/core/revisions/lineage.js";
import { parseEvent } from "../../src/domain/events.js";
import { checkWritable, decideInstance } from "../../src/domain/instance/instance.js";
import { checkVersion, decideReveal } from "../../src/domain/instantiation/decide.js";
import { evolveInstantiation, NEW_INSTANTIATION } from "../../src/domain/instantiation/instantiation.js";
import { isComplete, resolveReadings } from "../../src/domain/instantiation/resolve-readings.js";
import { valueInputs } from "../support/api-client.js";

const edges = [
  { key: "bridge", from: "a", to: "b", weight: 6 },
  { key: "toll", from: "a", to: "b" },
];
const { unknowns } = await defineInstance(shortestPath, { graph: { edges }, source: "a", target: "b" }, [
  { edge: "bridge", min: 2, max: 9, canBeUnavailable: false },
  { edge: "toll" },
]);

const declarations = { number: 1, unknowns, lineage: firstLineage(unknowns), items: null };
const NOON = Date.UTC(2026, 0, 1, 12);
const situationOf = (state) => ({ instantiation: "today", state, revision: 1, revisionSeal: "", now: NOON });

function when(state, values, options = {}) {
  const command = { values: Array.isArray(values) ? values : valueInputs(values), useDefaults: false, ...options };
  const { type, payload } = decideReveal(situationOf(state), declarations, command);
  const after = evolveInstantiation(state, parseEvent(type, 2, JSON.parse(JSON.stringify(payload)), new Date(NOON)));
  return { ...after, ...resolveReadings(after, declarations) };
}

function given(...reveals) {
  return reveals.reduce((state, values) => when(state, values), NEW_INSTANTIATION);
}

describe("a reveal", () => {
  test("overwrites what it names and keeps the rest", () => {
    const after = when(given({ bridge: 3, toll: 1 }), { toll: false });
    expect(after).toMatchObject({ version: 2, values: Float64Array.of(3, Infinity) });
    expect(isComplete(after)).toBe(true);
  });

  test("gives defaults only to what is pending and has one", () => {
    const after = when(given(), {}, { useDefaults: true });
    expect(after).toMatchObject({ values: Float64Array.of(6, Number.NaN), isDefault: Uint8Array.of(1, 0) });
    expect(isComplete(after)).toBe(false);
    expect(when(given({ bridge: 3 }), {}, { useDefaults: true })).toMatchObject({
      isDefault: Uint8Array.of(0, 0),
    });
  });

  test("takes values back", () => {
    const after = when(given({ bridge: true }), { bridge: null, toll: null });
    expect(after).toMatchObject({ values: Float64Array.of(Number.NaN, Number.NaN), isDefault: Uint8Array.of(0, 0) });
  });

  test("takes a value that comes with `available: true`, as the API gives one out", () => {
    const values = [
      { key: "toll", value: 1, available: true },
      { key: "bridge", value: null, available: false },
    ];
    expect(() => when(given(), values)).toThrow("cannot be unavailable");
    expect(when(given(), values.slice(0, 1)).values[1]).toBe(1);
  });

  test("may be observed up to an hour ahead", () => {
    expect(when(given(), {}, { observedAt: new Date(NOON + 3_600_000) }).latestObservedAt).toBe(NOON + 3_600_000);
    expect(() => when(given(), {}, { observedAt: new Date(NOON + 3_600_001) })).toThrow("more than an hour ahead");
  });

  test.each([
    [{ bridge: 1 }, "below its min of 2"],
    [{ bridge: 9.5 }, "above its max of 9"],
    [{ bridge: false }, "cannot be unavailable"],
    [{ toll: -1 }, "below its min of 0"],
    [{ toll: 1e101 }, "beyond the largest size"],
    [{ toll: true }, "needs a `value`"],
    [{ ferry: 1 }, '"ferry" is not an unknown'],
    [[{ key: "toll", value: 1, available: false }], "exactly one of"],
    [[{ key: "toll", pending: false }], "exactly one of"],
    [
      [
        { key: "toll", value: 1 },
        { key: "toll", value: 1 },
      ],
      "given twice",
    ],
  ])("of %j is refused", (values, fault) => {
    expect(() => when(given(), values)).toThrow(fault);
  });

  test("is refused at another version than it expects, and once the instance is archived", () => {
    expect(() => checkVersion(situationOf(given({})), 0)).toThrow(
      expect.objectContaining({ code: "VERSION_CONFLICT", details: { key: "today", currentVersion: 1 } }),
    );
    expect(() => checkWritable({ instance: "town", archived: true }, "reveals")).toThrow("is archived");
  });
});

describe("an instance's command", () => {
  const revisionWith = (kernel, seal = "abc") => ({ number: 1, seal, kernel });
  const typesAfter = (kernel, command, archived = false) =>
    decideInstance({ revisions: [revisionWith(kernel)], archived }, command).map(({ type }) => type);
  const failure = (attempt) => ({
    type: "finishBuild",
    revision: revisionWith({ attempt }),
    outcome: { type: "KERNEL_FAILED", payload: { attempt, reason: "" } },
  });

  test("lets only one result of a build in, and none of a build that was replaced", () => {
    expect(typesAfter({ status: "BUILDING", attempt: 1 }, failure(1))).toEqual(["KERNEL_FAILED"]);
    expect(typesAfter({ status: "READY", attempt: 1 }, failure(1))).toEqual([]);
    expect(typesAfter({ status: "BUILDING", attempt: 1 }, failure(0))).toEqual([]);
    const ofLostRevision = { ...failure(1), revision: revisionWith({ attempt: 1 }, "def") };
    expect(typesAfter({ status: "BUILDING", attempt: 1 }, ofLostRevision)).toEqual([]);
  });

  test("replaces a kernel once, however many find it wrong", () => {
    const rebuild = { type: "rebuild", revision: revisionWith({ attempt: 0 }), reason: "wrong" };
    expect(typesAfter({ status: "READY", attempt: 0 }, rebuild)).toEqual(["KERNEL_REBUILD_REQUESTED"]);
    expect(typesAfter({ status: "BUILDING", attempt: 1 }, rebuild)).toEqual([]);
    expect(typesAfter({ status: "READY", attempt: 1 }, rebuild)).toEqual([]);
  });

  test("archives once", () => {
    expect([false, true].map((archived) => typesAfter({}, { type: "archive" }, archived))).toEqual([
      ["INSTANCE_ARCHIVED"],
      [],
    ]);
  });
});

test("an event of a later release is not guessed at", () => {
  expect(() => parseEvent("INSTANCE_ARCHIVED", 3, {})).toThrow("later release");
  expect(() => parseEvent("INSTANCE_RENAMED", 1, {})).toThrow("later release");
});

test("a reveal of format 1 names its unknowns by their numbers, and was observed as it was recorded", () => {
  const stored = { unknowns: [1], values: [3], useDefaults: true };
  const state = evolveInstantiation(NEW_INSTANTIATION, parseEvent("VALUES_REVEALED", 1, stored, new Date(NOON)));
  expect(state.latestObservedAt).toBe(NOON);
  expect(resolveReadings(state, declarations)).toMatchObject({
    values: Float64Array.of(6, 3),
    isDefault: Uint8Array.of(1, 0),
  });
});
