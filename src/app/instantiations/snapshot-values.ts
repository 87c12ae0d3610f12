import { type Item, itemAt, tableOf } from "../../core/model/items.js";
import { keyAt } from "../../core/model/keys.js";
import type { Surprise } from "../../core/model/scenario.js";
import type { Unknowns } from "../../core/model/unknowns.js";
import { AS_LISTED, AVAILABLE, UNAVAILABLE } from "../../core/model/values.js";
import type { Revision } from "../../domain/instance/instance.js";
import type { InstantiationState } from "../../domain/instantiation/instantiation.js";
import { type Resolved, resolveReadings } from "../../domain/instantiation/resolve-readings.js";
import type { Snapshot } from "../../domain/instantiation/snapshot.js";
import { loadTables, onRevision } from "../revisions/open-revision.js";
import type { Opening, Replaying } from "../services.js";

/** What has been said to an instantiation, and what that comes to on one revision. */
export interface SnapshotValues extends Resolved {
  readonly revision: Revision;
  readonly state: InstantiationState;
}

/** What is known of one unknown, as users read it. */
export interface Value {
  readonly key: string;
  readonly value: number | null;
  readonly available: boolean;
  readonly isDefault: boolean;
}

export interface GroupValue {
  readonly key: string;
  readonly available: boolean;
  readonly factor: number;
}

export interface NamedSurprise {
  readonly item: Item;
  readonly value: number | null;
  readonly available: boolean;
}

export async function valuesOf(app: Replaying, snapshot: Snapshot): Promise<SnapshotValues> {
  return valuesOn(app, await app.instances.revision(snapshot), await app.history.stateOf(snapshot));
}

export async function valuesOn(app: Opening, revision: Revision, state: InstantiationState): Promise<SnapshotValues> {
  return {
    ...(await onRevision(app, revision, (declarations) => resolveReadings(state, declarations))),
    revision,
    state,
  };
}

export function valueAt({ unknowns, values, isDefault }: Resolved, unknown: number): Value {
  return namedValue(unknowns, unknown, values[unknown], isDefault[unknown] === 1);
}

export function namedValue(unknowns: Unknowns, unknown: number, number: number, isDefault: boolean): Value {
  const available = number !== UNAVAILABLE;
  const value = available && unknowns.weighted[unknown] ? number : null;
  return { key: keyAt(unknowns.keys, unknown), value, available, isDefault };
}

export function knownValues(resolved: Resolved): Value[] {
  const known: Value[] = [];
  for (let unknown = 0; unknown < resolved.values.length; unknown++) {
    if (!Number.isNaN(resolved.values[unknown])) known.push(valueAt(resolved, unknown));
  }
  return known;
}

export function pendingKeys({ values, unknowns }: Resolved): string[] {
  return [...values].flatMap((value, unknown) => (Number.isNaN(value) ? [keyAt(unknowns.keys, unknown)] : []));
}

export function groupValues({ unknowns: { groups }, givens }: Resolved): GroupValue[] {
  if (!groups) return [];
  return Array.from(givens.groupFactor, (factor, group) => ({
    key: keyAt(groups.keys, group),
    available: givens.groupAvailable[group] === 1,
    factor,
  }));
}

/** One that restores what is listed has that weight. */
export async function nameSurprises(
  app: Opening,
  revision: Revision,
  surprises: readonly Surprise[],
): Promise<NamedSurprise[]> {
  const tables = surprises.length > 0 ? await loadTables(app, revision) : [];
  return surprises.map(({ kind, item, value: given }) => {
    const table = tableOf(tables, kind);
    const value = given === AS_LISTED ? (table.weight?.[item] ?? AVAILABLE) : given;
    const available = value !== UNAVAILABLE;
    return { item: itemAt(table, item), value: available && table.weight ? value : null, available };
  });
}

/** Of a solved snapshot, this and `knownCount` load nothing. */
export async function pendingCount(app: Replaying, snapshot: Snapshot): Promise<number> {
  return snapshot.solved ? 0 : pendingIn(await valuesOf(app, snapshot));
}

export function pendingIn({ values }: Resolved): number {
  return values.reduce((count, value) => count + Number(Number.isNaN(value)), 0);
}

export async function knownCount(app: Replaying, snapshot: Snapshot): Promise<number> {
  return (await app.instances.revision(snapshot)).facts.unknownCount - (await pendingCount(app, snapshot));
}
