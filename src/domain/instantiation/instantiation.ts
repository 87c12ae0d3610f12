import { nothingGiven } from "../../core/model/givens.js";
import type { ValueInput } from "../../core/model/input.js";
import { readNews } from "../../core/model/read-news.js";
import { badInput, quote, Refusal } from "../../core/model/refusal.js";
import { checkPromises } from "../../core/model/resolve-values.js";
import type { Unknowns } from "../../core/model/unknowns.js";
import { AS_LISTED, PENDING, UNAVAILABLE, type Values } from "../../core/model/values.js";
import type { InstanceState } from "../instance/instance.js";
import type { Payload } from "../payloads.js";

/** An instantiation's values after `version` reveals. */
export interface InstantiationState {
  readonly version: number;
  /** `PENDING` where an unknown has none. */
  readonly values: Values;
  readonly isDefault: Uint8Array;
}

export interface RevealCommand {
  readonly instantiation: string;
  readonly values: readonly ValueInput[];
  readonly useDefaults: boolean;
  readonly expectedVersion?: number | null;
  readonly fingerprint?: string;
}

type Revealed = Payload<"VALUES_REVEALED">;

export function newInstantiation({ count }: Unknowns): InstantiationState {
  return { version: 0, values: new Float64Array(count).fill(PENDING), isDefault: new Uint8Array(count) };
}

export function decideReveal(
  { instance, archived }: Pick<InstanceState, "instance" | "archived">,
  unknowns: Unknowns,
  state: InstantiationState,
  { instantiation, values, useDefaults, expectedVersion, fingerprint }: RevealCommand,
): Revealed {
  if (archived) throw badInput(`instance ${quote(instance)} is archived, and takes no more reveals`, { key: instance });
  const rules = { unknowns, tables: null, allowSurprises: false };
  const news = readNews(values, rules);
  checkPromises(news, nothingGiven(unknowns), rules);
  if (expectedVersion != null && expectedVersion !== state.version) {
    const message = `instantiation ${quote(instantiation)} is at version ${state.version}, not ${expectedVersion}`;
    throw new Refusal("VERSION_CONFLICT", message, { key: instantiation, currentVersion: state.version });
  }
  return {
    unknowns: [...news.unknowns],
    values: Array.from(news.values, recorded),
    useDefaults,
    fingerprint,
  };
}

export function evolveInstantiation(
  state: InstantiationState,
  revealed: Revealed,
  unknowns: Unknowns,
): InstantiationState {
  const values = new Float64Array(state.values);
  const isDefault = new Uint8Array(state.isDefault);
  revealed.unknowns.forEach((unknown, i) => {
    values[unknown] = numberOf(revealed.values[i], unknowns.defaults[unknown]);
    isDefault[unknown] = revealed.values[i] === "default" ? 1 : 0;
  });
  if (revealed.useDefaults) {
    for (let unknown = 0; unknown < values.length; unknown++) {
      if (!Number.isNaN(values[unknown]) || Number.isNaN(unknowns.defaults[unknown])) continue;
      values[unknown] = unknowns.defaults[unknown];
      isDefault[unknown] = 1;
    }
  }
  return { version: state.version + 1, values, isDefault };
}

export function isComplete({ values }: InstantiationState): boolean {
  for (let unknown = 0; unknown < values.length; unknown++) if (Number.isNaN(values[unknown])) return false;
  return true;
}

/** The unknowns that a reveal gave a value, its defaults included, and those that it made pending again. */
export function effectOf(
  revealed: Revealed,
  before: InstantiationState,
  after: InstantiationState,
): { set: number[]; takenBack: number[] } {
  const named = new Set(revealed.unknowns);
  const effect = { set: [] as number[], takenBack: [] as number[] };
  after.values.forEach((value, unknown) => {
    const wasPending = Number.isNaN(before.values[unknown]);
    if (!Number.isNaN(value) && (wasPending || named.has(unknown))) effect.set.push(unknown);
    if (Number.isNaN(value) && !wasPending) effect.takenBack.push(unknown);
  });
  return effect;
}

function recorded(value: number): Revealed["values"][number] {
  if (value === AS_LISTED) return "default";
  if (value === UNAVAILABLE) return "unavailable";
  return Number.isNaN(value) ? "pending" : value;
}

function numberOf(value: Revealed["values"][number], byDefault: number): number {
  if (typeof value === "number") return value;
  if (value === "default") return byDefault;
  return value === "unavailable" ? UNAVAILABLE : PENDING;
}
