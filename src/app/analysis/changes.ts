import { type Item, tableOf } from "../../core/model/items.js";
import type { Entries } from "../../core/model/presentation.js";
import { badInput } from "../../core/model/refusal.js";
import { AVAILABLE } from "../../core/model/values.js";
import { itemOfSubject } from "../../core/revisions/lineage.js";
import type { Snapshot } from "../../domain/instantiation/snapshot.js";
import { type SnapshotName, snapshotNamed } from "../browsing.js";
import { chosenIn, type InstanceAnswer } from "../instantiations/answer.js";
import { solutionOf } from "../instantiations/snapshot-answers.js";
import { namedValue, type SnapshotValues, type Value, valueAt, valuesOf } from "../instantiations/snapshot-values.js";
import { type ItemSet, itemsOnlyIn, numbersIn } from "../revisions/item-sets.js";
import { packForSolving } from "../revisions/load-kernel.js";
import { loadDeclarations, loadItems } from "../revisions/open-revision.js";
import type { Opening, Solving } from "../services.js";
import { LongWork } from "../threads/long-work.js";

/** One of two solved snapshots that are compared. They may be on different revisions. */
export interface Side {
  readonly known: SnapshotValues;
  readonly solution: InstanceAnswer;
}

export interface Changes {
  readonly before: Side;
  readonly after: Side;
}

export interface ValueChange {
  readonly before: Value;
  readonly after: Value;
}

/** Null unless both snapshots exist and are solved. */
export async function changes(
  app: Solving,
  snapshot: Snapshot,
  { since, against }: { since?: number | null; against?: SnapshotName | null },
): Promise<Changes | null> {
  if (since != null && against) throw badInput("`changes` takes either `since` or `against`, and not both");
  const named = against && (await snapshotNamed(app, snapshot, against));
  if (!snapshot.solved) return null;
  const other =
    named ?? (await (since == null ? app.history.lastSolvedBefore(snapshot) : app.history.atVersion(snapshot, since)));
  return other?.solved ? { before: await sideOf(app, other), after: await sideOf(app, snapshot) } : null;
}

/** Of this snapshot's unknowns. One whose item was certain in the other is held against what that item had there. */
export async function changedValues(app: Opening, { before, after }: Changes): Promise<ValueChange[]> {
  const { unknowns, values } = after.known;
  const earlier = await valuesByItem(app, before.known, after.known);
  return [...values.keys()].flatMap((unknown) => {
    const then = earlier(unknown);
    if (!then || then.value === values[unknown]) return [];
    return [
      { before: namedValue(unknowns, unknown, then.value, then.isDefault), after: valueAt(after.known, unknown) },
    ];
  });
}

export function objectiveDelta({ before, after }: Changes): number | null {
  const [from, to] = [before.solution.optimum.objective, after.solution.optimum.objective];
  return from === null || to === null ? null : to - from;
}

export async function costOfStaying(
  app: Solving,
  { before, after }: Changes,
  signal?: AbortSignal,
): Promise<number | null> {
  const { revision, optimum } = after.solution;
  if (optimum.objective === null) return null;
  const [earlier, present] = await Promise.all([before.solution.list(), after.solution.list()]);
  if (!earlier || !present) return null;
  const isCarried = before.solution.revision.number !== revision.number;
  const items = isCarried ? await numbersIn(app, revision, (await chosenIn(before.solution)) as ItemSet) : undefined;
  if (items?.includes(-1)) return null;
  const task = {
    revision: await packForSolving(app, revision, "items"),
    scenario: await after.solution.scenario(),
    earlier: { listing: earlier.listing, items },
    objective: optimum.objective,
    listing: present.listing,
  };
  return LongWork.run(app.threads, { workspace: revision.workspace, signal }, (work) =>
    work.task("findCostOfStaying", task),
  );
}

/** The items that one solution lists and another does not; null where solutions are not lists of items. */
export async function listedOnlyIn(
  app: Opening,
  own: InstanceAnswer,
  other: InstanceAnswer,
): Promise<Entries<Item> | null> {
  if (own.revision.facts.traits.objective === "none") return null;
  const [some, others] = await Promise.all([chosenIn(own), chosenIn(other)]);
  return itemsOnlyIn(app, some, others);
}

/** For each unknown of `wanted`, what its item has in `known`; null where it is not there. */
async function valuesByItem(
  app: Opening,
  known: SnapshotValues,
  wanted: SnapshotValues,
): Promise<(unknown: number) => { value: number; isDefault: boolean } | null> {
  const at = (unknown: number): { value: number; isDefault: boolean } => ({
    value: known.values[unknown],
    isDefault: known.isDefault[unknown] === 1,
  });
  if (known.revision.number === wanted.revision.number) return at;
  const { unknownSubject } = (await loadDeclarations(app, wanted.revision)).lineage;
  const unknownOf = new Map(
    Array.from((await loadDeclarations(app, known.revision)).lineage.unknownSubject, (subject, unknown) => [
      subject,
      unknown,
    ]),
  );
  const surprises = new Map(known.surprises.map(({ kind, item, value }) => [`${kind} ${item}`, value]));
  const { tables, subjects } = await loadItems(app, known.revision);
  return (unknown) => {
    const own = unknownOf.get(unknownSubject[unknown]);
    if (own !== undefined) return at(own);
    const found = itemOfSubject(subjects, unknownSubject[unknown]);
    if (!found) return null;
    const surprise = surprises.get(`${found.kind} ${found.item}`);
    return {
      value: surprise ?? tableOf(tables, found.kind).weight?.[found.item] ?? AVAILABLE,
      isDefault: surprise === undefined,
    };
  };
}

async function sideOf(app: Solving, snapshot: Snapshot): Promise<Side> {
  return { known: await valuesOf(app, snapshot), solution: (await solutionOf(app, snapshot)) as InstanceAnswer };
}
