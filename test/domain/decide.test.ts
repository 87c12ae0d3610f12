import { describe, expect, test } from "vitest";
import { defineInstance } from "../../src/core/model/define-instance.js";
import { shortestPath } from "../../src/core/problems/shortest-path/shortest-path.js";
import { parseEvent } from "../../src/domain/events.js";
import { decideInstance } from "../../src/domain/instance/instance.js";
import {
  decideReveal,
  effectOf,
  evolveInstantiation,
  isComplete,
  newInstantiation,
} from "../../src/domain/instantiation/instantiation.js";
import { valueInputs } from "../support/api-client.js";

const edges = [
  { key: "bridge", from: "a", to: "b", weight: 6 },
  { key: "toll", from: "a", to: "b" },
];
const { unknowns } = await defineInstance(shortestPath, { graph: { edges }, source: "a", target: "b" }, [
  { edge: "bridge", min: 2, max: 9, canBeUnavailable: false },
  { edge: "toll" },
]);

function when(state, values, options = {}) {
  const command = {
    instantiation: "today",
    values: Array.isArray(values) ? values : valueInputs(values),
    useDefaults: false,
    ...options,
  };
  const decided = decideReveal({ instance: "town", archived: options.archived ?? false }, unknowns, state, command);
  const { payload } = parseEvent("VALUES_REVEALED", 1, JSON.parse(JSON.stringify(decided)));
  const after = evolveInstantiation(state, payload, unknowns);
  return { ...after, ...effectOf(payload, state, after) };
}

function given(...reveals) {
  return reveals.reduce((state, values) => when(state, values), newInstantiation(unknowns));
}

describe("a reveal", () => {
  test("overwrites what it names and keeps the rest", () => {
    const after = when(given({ bridge: 3, toll: 1 }), { toll: false });
    expect(after).toMatchObject({ version: 2, values: Float64Array.of(3, Infinity), set: [1], takenBack: [] });
    expect(isComplete(after)).toBe(true);
  });

  test("gives defaults only to what is pending and has one", () => {
    const after = when(given(), {}, { useDefaults: true });
    expect(after).toMatchObject({ values: Float64Array.of(6, Number.NaN), isDefault: Uint8Array.of(1, 0), set: [0] });
    expect(isComplete(after)).toBe(false);
    expect(when(given({ bridge: 3 }), {}, { useDefaults: true })).toMatchObject({
      isDefault: Uint8Array.of(0, 0),
      set: [],
    });
  });

  test("takes back only what had a value", () => {
    const after = when(given({ bridge: true }), { bridge: null, toll: null });
    expect(after).toMatchObject({ set: [], takenBack: [0], isDefault: Uint8Array.of(0, 0) });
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
    expect(() => when(given({}), {}, { expectedVersion: 0 })).toThrow(
      expect.objectContaining({ code: "VERSION_CONFLICT", details: { key: "today", currentVersion: 1 } }),
    );
    expect(() => when(given(), {}, { archived: true })).toThrow("is archived");
  });
});

describe("an instance's command", () => {
  const typesAfter = (kernel, command, archived = false) =>
    decideInstance({ kernel, archived }, command).map(({ type }) => type);
  const failure = (attempt) => ({
    type: "finishBuild",
    outcome: { type: "KERNEL_FAILED", payload: { attempt, reason: "" } },
  });

  test("lets only one result of a build in, and none of a build that was replaced", () => {
    expect(typesAfter({ status: "BUILDING", attempt: 1 }, failure(1))).toEqual(["KERNEL_FAILED"]);
    expect(typesAfter({ status: "READY", attempt: 1 }, failure(1))).toEqual([]);
    expect(typesAfter({ status: "BUILDING", attempt: 1 }, failure(0))).toEqual([]);
  });

  test("replaces a kernel once, however many find it wrong", () => {
    const rebuild = { type: "rebuild", attempt: 0, reason: "wrong" };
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
  expect(() => parseEvent("INSTANCE_ARCHIVED", 2, {})).toThrow("later release");
  expect(() => parseEvent("INSTANCE_RENAMED", 1, {})).toThrow("later release");
});
