import { expect, test, vi } from "vitest";
import { TOWN } from "../support/api-client.js";
import { guardedSite } from "./guarded-site.js";

const site = guardedSite({ FORESOLVE_DRAIN_SECONDS: "0.1" });
const REGISTER = "mutation($input: RegisterInstanceInput!) { registerInstance(input: $input) { key } }";

test("covers that never end hold up neither another workspace nor another instance", async () => {
  const [north, south] = [await site.as({ workspace: "north" }), await site.as({ workspace: "south" })];
  const cover = (key, count) => {
    const edges = Array.from({ length: 3 * count }, (_, i) => ({ from: `${i % count}`, to: `${(i * i + 1) % 397}` }));
    const problem = { connectedVertexCover: { graph: { edges }, maxSize: 400 } };
    return { input: { key, problem, unknowns: [{ vertex: "0" }] } };
  };
  await north.call(REGISTER, cover("endless", 400));
  for (const api of [north, south]) await api.call(REGISTER, cover("small", 1));
  for (const instantiation of "abcdef") north.reveal("endless", { 0: true }, { instantiation }).catch(() => {});
  const tasks = (state) => site.metric(`thread_tasks{pool="fullSolves",state="${state}"}`);
  await vi.waitFor(async () => expect([await tasks("running"), await tasks("waiting")]).toEqual([1, 5]), 30_000);

  for (const api of [south, north]) expect((await api.reveal("small", { 0: true })).solution.objective).toBe(1);
  const select = "solution { ... on Route { vertices } }";
  const { solution } = await south.reveal(await south.register(TOWN), { bridge: 6, ferry: 5 }, { select });
  expect(solution.vertices).toEqual(["depot", "market", "harbour"]);
  expect([await tasks("running"), await tasks("waiting")]).toEqual([1, 5]);
});

test("builds go to the workspaces in turn", async () => {
  const { settings, builder } = site.server.app;
  const [east, west] = [await site.as({ workspace: "east" }), await site.as({ workspace: "west" })];
  settings.builders = 0;
  for (const key of ["a", "b", "c"]) await east.call(REGISTER, { input: { ...TOWN, key } });
  await west.call(REGISTER, { input: { ...TOWN, key: "a" } });
  settings.builders = 1;
  builder.wake();
  const built = () => site.log.match(/(?<="workspace":")(east|west)(?=.*Built a kernel)/g);
  await vi.waitFor(() => expect(built()).toHaveLength(4), 30_000);
  expect(built()).toEqual(["east", "west", "east", "east"]);
});
