import { expect, it, vi } from "vitest";
import { servedApi } from "../support/served-api.js";

const api = servedApi();
const RUNGS = 6000;

it("solves a large instance's first surprise in full, and later ones on the hierarchy that it set building", async () => {
  // A ladder: the route keeps to the rail "a", and pays 2 + 1 more to pass a closed edge on the rail "b".
  const edges = Array.from({ length: RUNGS }, (_, at) => [
    { key: `a${at}`, from: `a${at}`, to: `a${at + 1}`, weight: 1 },
    { key: `b${at}`, from: `b${at}`, to: `b${at + 1}`, weight: 2 },
    { key: `rung${at}`, from: `a${at}`, to: `b${at}`, weight: 1 },
  ]).flat();
  const problem = { shortestPath: { graph: { edges }, directed: false, source: "a0", target: `a${RUNGS}` } };
  await api.register({ key: "ladder", problem, unknowns: [] });
  const close = (key) =>
    api.reveal(
      "ladder",
      { [key]: false },
      { instantiation: key, allowSurprises: true, select: "solution { objective method } verify { ok }" },
    );
  const solved = (objective, method) => ({ solution: { objective, method }, verify: { ok: true } });

  expect(await close("a5")).toEqual(solved(RUNGS + 3, "FULL"));
  await vi.waitFor(async () => expect(await close("a9")).toEqual(solved(RUNGS + 3, "HIERARCHY")), 30_000);
  expect(await close("b9")).toEqual(solved(RUNGS, "KERNEL"));
});
