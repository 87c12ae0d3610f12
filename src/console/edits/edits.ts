import { type ItemKind, shownKind } from "../../core/model/items.js";
import { indexOfKey } from "../../core/model/keys.js";
import type { Scenario } from "../../core/model/scenario.js";
import { UNAVAILABLE } from "../../core/model/values.js";
import type { ValueInput } from "../api/graphql.js";
import { addressOfItem, type Model } from "../model/contents.js";
import { rowOfItem, type UnknownRow, unknownRowsOf, valueIn } from "../model/unknown-rows.js";
import { numberIn } from "../parts/field-fault.js";
import { formatNumber } from "../parts/format.js";

/** A number as typed, or a state. "available" stands for the listed weight. */
export type Setting = { readonly text: string } | { readonly state: "available" | "unavailable" | "pending" };

/** A value that its user has given and not yet recorded. It goes by keys, so that it outlasts a revision. */
export interface Edit {
  readonly key: string;
  /** For an item that is no unknown. `about` tells whether its key still means the same one. */
  readonly undeclared?: { readonly kind: ItemKind; readonly about: string };
  readonly setting: Setting;
  /** What was recorded when the edit began. Null once its user has chosen to replace whatever is. */
  readonly seen: number | null;
}

export type Edits = ReadonlyMap<string, Edit>;

/** An edit, held against the instance and what is recorded now. */
export interface Review {
  readonly id: string;
  readonly edit: Edit;
  /** Null where a revision has taken its item away. */
  readonly row: UnknownRow | null;
  readonly before: number;
  readonly after: number;
  /** Why it cannot be sent. */
  readonly fault: string | null;
  /** The promise that it breaks. */
  readonly breach: string | null;
  /** Whether someone has recorded another value since it began. */
  readonly isOvertaken: boolean;
}

export const NO_EDITS: Edits = new Map();

export function editId({ index, kind, key }: UnknownRow): string {
  return `${index < 0 ? kind : "unknown"} ${key}`;
}

/** A null setting takes the edit away. */
export function withEdit(edits: Edits, known: Scenario, row: UnknownRow, setting: Setting | null): Edits {
  const [id, changed] = [editId(row), new Map(edits)];
  const earlier = edits.get(id);
  const undeclared = row.index < 0 ? { kind: row.kind, about: row.about } : undefined;
  if (setting)
    changed.set(id, { key: row.key, undeclared, setting, seen: earlier ? earlier.seen : valueIn(known, row) });
  else changed.delete(id);
  return changed;
}

export function reviewEdits(model: Model, known: Scenario, edits: Edits): Review[] {
  return Array.from(edits, ([id, edit]) => {
    const row = rowOfEdit(model, edit);
    const review = {
      id,
      edit,
      row,
      before: Number.NaN,
      after: Number.NaN,
      fault: null,
      breach: null,
      isOvertaken: false,
    };
    if (!row) return { ...review, fault: "The instance has been revised, and no longer has this item." };
    const before = valueIn(known, row);
    try {
      const after = valueOfSetting(row, edit.setting);
      const isOvertaken = edit.seen !== null && !Object.is(edit.seen, before) && !Object.is(after, before);
      return { ...review, before, after, isOvertaken, ...judge(model, row, after) };
    } catch (error) {
      return { ...review, before, fault: (error as Error).message };
    }
  });
}

/** With the edits that can be read as values. */
export function editedScenario({ values, surprises }: Scenario, reviews: readonly Review[]): Scenario {
  const edited = values.slice();
  let others = surprises;
  for (const { row, after, fault } of reviews) {
    if (!row || fault) continue;
    if (row.index >= 0) edited[row.index] = after;
    else {
      others = others.filter(({ kind, item }) => kind !== row.kind || item !== row.item);
      if (after !== row.byDefault) others = [...others, { kind: row.kind, item: row.item, value: after }];
    }
  }
  return { values: edited, surprises: others };
}

export function inputOfReview({ edit: { key, setting, undeclared }, after }: Review): ValueInput {
  const named = { key, ...(undeclared && { kind: shownKind(undeclared.kind) }) };
  if ("text" in setting) return { ...named, value: after };
  return setting.state === "pending"
    ? { ...named, pending: true }
    : { ...named, available: setting.state === "available" };
}

function rowOfEdit(model: Model, { key, undeclared }: Edit): UnknownRow | null {
  if (!undeclared) return unknownRowsOf(model)[indexOfKey(model.instance.unknowns.keys, key)] ?? null;
  const address = addressOfItem(model, { kind: undeclared.kind, key });
  const row = address && rowOfItem(model, address);
  return row?.about === undeclared.about ? row : null;
}

function valueOfSetting({ byDefault, key }: UnknownRow, setting: Setting): number {
  if ("state" in setting) return { available: byDefault, unavailable: UNAVAILABLE, pending: Number.NaN }[setting.state];
  const value = numberIn(setting.text, key);
  if (value === null) throw new Error("A number is needed.");
  return value;
}

function judge({ tables }: Model, row: UnknownRow, value: number): Pick<Review, "fault" | "breach"> {
  const rules = tables.find(({ kind }) => kind === row.kind)?.unknown;
  const fault = Number.isNaN(value) ? null : (rules?.fault?.(row.item, value) ?? null);
  if (fault) return { fault: `It ${fault}.`, breach: null };
  if (value < (rules?.min ?? -Infinity))
    return { fault: `It cannot be below ${formatNumber(rules?.min)}.`, breach: null };
  if (value === UNAVAILABLE && rules?.alwaysAvailable) return { fault: "It cannot be unavailable.", breach: null };
  if (value === UNAVAILABLE) return { fault, breach: row.canBeUnavailable ? null : "promised to be available" };
  if (value < row.min) return { fault, breach: `below its min of ${formatNumber(row.min)}` };
  return { fault, breach: value > row.max ? `above its max of ${formatNumber(row.max)}` : null };
}
