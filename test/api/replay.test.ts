import fc from "fast-check";
import { sql } from "kysely";
import { expect, test } from "vitest";
import { verifyLog } from "../../src/app/audit/verify-log.js";
import { type ApiClient, TOWN, valueInputs } from "../support/api-client.js";
import { servedApi } from "../support/served-api.js";
import { GROUPS, TownModel } from "./town-model.js";

const api = servedApi();

const SELECT = `version pending observedAt revision { number } values { key value available isDefault } solution { objective }
  surprises { item { key } value } groups { available factor } plan { items { key } }`;
const timeOf = (minute) => new Date(Date.UTC(2020, 0, 1, 0, minute)).toISOString();

const weight = fc.integer({ min: 1, max: 30 });
const news = fc.oneof(weight, weight, fc.boolean(), fc.constant(null));
const day = fc.constantFrom("today", "today", "today", "today", "tomorrow");
const command = fc.oneof(
  {
    weight: 12,
    arbitrary: fc.record({
      day,
      values: fc.record({ bridge: news, ferry: news, ring: news, "mill-lane": news }, { requiredKeys: [] }),
      group: fc.constantFrom(
        null,
        null,
        null,
        { available: false },
        { available: true },
        { factor: 2 },
        { factor: 0.5, available: true },
      ),
      useDefaults: fc.constantFrom(true, false, false),
      lateBy: fc.oneof(fc.constant(0), fc.nat(60)),
    }),
  },
  { weight: 4, arbitrary: fc.record({ day, retract: fc.nat(5) }) },
  { weight: 1, arbitrary: fc.record({ day, adopt: fc.constant(["mill-lane", "ferry"]) }) },
  { weight: 1, arbitrary: fc.record({ revise: fc.constantFrom("ring", "mill-lane"), weight }) },
);

/** The ring road comes and goes, and the lane becomes an unknown and ceases to be one. */
function editsOf(model, { revise: key, weight }) {
  const edge = { ...TOWN.problem.shortestPath.graph.edges.find((edge) => edge.key === key), weight };
  if (key === "ring") return model.edges.has(key) ? { removeEdges: [key] } : { setEdges: [edge] };
  return {
    setEdges: [edge],
    ...(model.unknowns.has(key) ? { removeUnknowns: [key] } : { setUnknowns: [{ edge: key }] }),
  };
}

/** Gives the snapshot that it adds, if any. */
async function run(instance, model, step, { day: instantiation, ...command }) {
  const known = model.days.get(instantiation);
  const options = { instantiation, select: SELECT };
  if (command.revise) {
    const edits = editsOf(model, command);
    model.revise(edits);
    await api.revise(instance, edits);
  } else if (command.values) {
    const possible = ({ key, pending }) => model.edges.has(key) && (!pending || model.unknowns.has(key));
    const values = [
      ...valueInputs(command.values).filter(possible),
      ...(command.group ? [{ key: "market", ...command.group }] : []),
    ];
    const { useDefaults, lateBy } = command;
    // A retraction or a plan is observed now, so every reveal after one comes late.
    model.reveal(instantiation, step - lateBy, values, useDefaults);
    return api.reveal(instance, values, {
      ...options,
      useDefaults,
      allowSurprises: true,
      observedAt: timeOf(step - lateBy),
    });
  } else if (known && command.adopt) {
    model.append(instantiation);
    return api.adopt(instance, { ...options, items: command.adopt });
  } else if (known?.reveals.size > command.retract) {
    const version = [...known.reveals.keys()].at(-1 - command.retract);
    model.append(instantiation).reveals.delete(version);
    return api.retract(instance, version, options);
  }
}

async function historyOf(client: ApiClient, instance: string) {
  const select = `instantiations(first: 2) { nodes { key snapshots(first: 200) { nodes { ${SELECT} } } } }`;
  const { instantiations } = await client.instance(instance, select);
  return Object.fromEntries(instantiations.nodes.map(({ key, snapshots }) => [key, snapshots.nodes]));
}

test("a cached, a checkpointed and a from-scratch replay agree with a plain model under random commands", async () => {
  const answered = new Map();
  const sorted = ({ pending, solution }) => ({ pending: pending.toSorted(), solution });
  for (const [round, commands] of fc.sample(fc.array(command, { minLength: 80, maxLength: 90 }), 2).entries()) {
    const instance = await api.register({ ...TOWN, groups: GROUPS });
    const [model, history] = [new TownModel(), {}];
    // One round has its reveals first, so that some of them come in time.
    const inOrder =
      round === 0
        ? commands.toSorted((a, b) => Number("day" in a && !a.values) - Number("day" in b && !b.values))
        : commands;
    for (const [step, command] of inOrder.entries()) {
      const snapshot = await run(instance, model, step, command);
      if (!snapshot) continue;
      history[command.day] = [...(history[command.day] ?? []), snapshot];
      expect(sorted(snapshot), `step ${step}`).toEqual(model.at(command.day));
      const then = (7 * step) % (step + 1);
      const select = `instantiation(key: "${command.day}") { asOf(time: "${timeOf(then)}") { pending solution { objective } } }`;
      expect(sorted((await api.instance(instance, select)).instantiation.asOf), `step ${step}`).toEqual(
        model.at(command.day, then),
      );
    }
    answered.set(instance, history);
  }
  const expectSameHistories = async () => {
    for (const [instance, history] of answered) expect(await historyOf(api, instance)).toEqual(history);
  };
  await expectSameHistories();

  await api.restart();
  await expectSameHistories();

  const { numAffectedRows } = await sql`delete from checkpoints`.execute(api.server.app.store.sql);
  expect(numAffectedRows).toBeGreaterThanOrEqual(2);
  await api.restart();
  await expectSameHistories();
  const { store, threads } = api.server.app;
  expect(await verifyLog({ sql: store.sql, threads })).toMatchObject({
    faults: [],
    checked: { checkpoints: Number(numAffectedRows) },
  });
}, 120_000);
