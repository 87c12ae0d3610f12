import { itemsNotIn } from "../../core/analysis/compare-items.js";
import { type ItemTable, tableOf } from "../../core/model/items.js";
import { problemNamed } from "../../core/problems/problems.js";
import { type Snapshot, snapshotEndedBy } from "../../domain/instantiation/snapshot.js";
import type { App } from "../app.js";
import type { Answer } from "../instantiations/answer.js";
import { type SnapshotValues, solutionOf, valuesOf } from "../instantiations/snapshot-answers.js";
import { equipmentFor } from "../revisions/equipment.js";
import { LongWork } from "../threads/long-work.js";

/** One of two solved snapshots that are compared. */
export interface Side {
  readonly state: SnapshotValues;
  readonly solution: Answer;
}

export interface Changes {
  readonly before: Side;
  readonly after: Side;
}

export interface ItemList {
  /** Absent where there are no items. */
  readonly table?: ItemTable;
  readonly items: Int32Array;
}

/** Null unless both snapshots exist and are solved. */
export async function changes(app: App, snapshot: Snapshot, since?: number | null): Promise<Changes | null> {
  if (!snapshot.solved) return null;
  const earlier = await (since == null ? lastSolvedBefore(app, snapshot) : app.history.atVersion(snapshot, since));
  return earlier?.solved ? { before: await sideOf(app, earlier), after: await sideOf(app, snapshot) } : null;
}

export function changedUnknowns({ before, after }: Changes): number[] {
  const { values } = after.state;
  return [...values.keys()].filter((unknown) => values[unknown] !== before.state.values[unknown]);
}

export function objectiveDelta({ before, after }: Changes): number | null {
  const [from, to] = [before.solution.optimum.objective, after.solution.optimum.objective];
  return from === null || to === null ? null : to - from;
}

export async function costOfStaying(
  app: App,
  { before, after }: Changes,
  signal?: AbortSignal,
): Promise<number | null> {
  const { objective } = after.solution.optimum;
  if (objective === null) return null;
  const [earlier, present] = await Promise.all([before.solution.list(), after.solution.list()]);
  if (!earlier || !present) return null;
  const { materials } = await equipmentFor(app, after.state.instance, "items");
  const task = { materials, earlier: earlier.listing, values: present.values, objective, listing: present.listing };
  return LongWork.run(app.threads, { workspace: after.state.instance.workspace, signal }, (work) =>
    work.task("findCostOfStaying", task),
  );
}

/** The items that one side's solution lists and the other's does not; null where solutions are not lists of items. */
export async function itemsOnlyIn(side: Side, other: Side): Promise<ItemList | null> {
  const { problem: name, traits } = side.state.instance.registered.payload;
  if (traits.objective === "none") return null;
  const [own, others] = await Promise.all([side.solution.list(), other.solution.list()]);
  if (!own) return { items: new Int32Array() };
  const problem = problemNamed(name);
  const { kind, items } = problem.chosen(own.listing);
  return {
    table: tableOf(problem.items(own.data), kind),
    items: others ? itemsNotIn(items, problem.chosen(others.listing).items) : items,
  };
}

async function lastSolvedBefore(app: App, snapshot: Snapshot): Promise<Snapshot | null> {
  const { workspace, instance, instantiation, position } = snapshot;
  const [event] = await app.store.log.filtered(
    { workspace, instance, instantiation, types: ["INSTANTIATION_SOLVED"] },
    { before: position, limit: 1, newestFirst: true },
  );
  return event ? snapshotEndedBy(event) : null;
}

async function sideOf(app: App, snapshot: Snapshot): Promise<Side> {
  return { state: await valuesOf(app, snapshot), solution: (await solutionOf(app, snapshot)) as Answer };
}
