import { ITEM_KINDS, type ItemKind, type ItemTable, tableOf } from "./items.js";
import { type Instance, kindOf, type Unknowns } from "./unknowns.js";
import { AVAILABLE, UNAVAILABLE, type Values } from "./values.js";

/** A value for an item that could be an unknown and is not. */
export interface Surprise {
  readonly kind: ItemKind;
  readonly item: number;
  /** As in `Values`. */
  readonly value: number;
}

/** All that one solve is given. Its values may break their promises, and no two surprises name one item. */
export interface Scenario {
  readonly values: Values;
  readonly surprises: readonly Surprise[];
  /**
   * Where very many edges are surprised: the weight of every edge, unknown or not. It says what `values` and
   * `surprises` do, which is then slow to read. Neither list is changed once it has been solved.
   */
  readonly weights?: Float64Array;
  /** Set by whoever has just checked that it is foreseen, to spare the solver another look. */
  readonly isChecked?: true;
}

/** An instance in which a scenario's surprises are further unknowns, with a value for each. */
export interface Widened<Data = unknown> extends Instance<Data> {
  readonly values: Values;
}

export const NO_SURPRISES: readonly Surprise[] = [];

export function withoutSurprises(values: Values): Scenario {
  return { values, surprises: NO_SURPRISES };
}

/** A value that is pending breaks none. */
export function keepsPromises({ min, max, canBeUnavailable }: Unknowns, values: Values): boolean {
  // Without a branch, since no processor can predict which are unavailable.
  let breaches = 0;
  for (let unknown = 0; unknown < values.length; unknown++) {
    const value = values[unknown];
    const isGone = +(value === UNAVAILABLE);
    breaches |= (isGone & ~canBeUnavailable[unknown]) | +(value < min[unknown]) | (+(value > max[unknown]) & ~isGone);
  }
  return breaches === 0;
}

/** Whether the kernel was built for this. */
export function isForeseen(unknowns: Unknowns, scenario: Scenario): boolean {
  if (scenario.isChecked) return true;
  return !scenario.weights && scenario.surprises.length === 0 && keepsPromises(unknowns, scenario.values);
}

/** The least and the most that an item can weigh, whatever was promised. */
export function possibleRange({ weight, unknown: rules }: ItemTable, item: number): readonly [number, number] {
  if (!weight) return [-Infinity, Infinity];
  return rules?.range?.(item) ?? [rules?.min ?? -Infinity, Infinity];
}

/** The surprises follow the unknowns, in their order. They have no keys, and promise only what the problem implies. */
export function widen<Data>(
  problem: { items(data: Data): ItemTable[] },
  { data, unknowns }: Instance<Data>,
  scenario: Scenario,
): Widened<Data> {
  const { surprises } = scenario;
  if (surprises.length === 0) return { data, unknowns, values: scenario.values };
  const tables = problem.items(data);
  const count = unknowns.count + surprises.length;
  const longer = <List extends Uint8Array | Int32Array | Float64Array>(
    list: List,
    entry: (table: ItemTable, item: number) => number,
  ): List => {
    const all = new (list.constructor as new (length: number) => List)(count);
    all.set(list);
    surprises.forEach(({ kind, item }, at) => {
      all[unknowns.count + at] = entry(tableOf(tables, kind), item);
    });
    return all;
  };
  const widened: Unknowns = {
    ...unknowns,
    count,
    kind: longer(unknowns.kind, ({ kind }) => ITEM_KINDS.indexOf(kind)),
    item: longer(unknowns.item, (_, item) => item),
    weighted: longer(unknowns.weighted, ({ weight }) => (weight ? 1 : 0)),
    min: longer(unknowns.min, (table, item) => possibleRange(table, item)[0]),
    max: longer(unknowns.max, (table, item) => possibleRange(table, item)[1]),
    canBeUnavailable: longer(unknowns.canBeUnavailable, ({ unknown }) => (unknown?.alwaysAvailable ? 0 : 1)),
    defaults: longer(unknowns.defaults, ({ weight }, item) => weight?.[item] ?? AVAILABLE),
  };
  return { data, unknowns: widened, values: denseValues(scenario) };
}

/** A scenario's values for its widened instance. */
export function denseValues({ values, surprises }: Scenario): Values {
  if (surprises.length === 0) return values;
  const dense = new Float64Array(values.length + surprises.length);
  dense.set(values);
  for (let at = 0; at < surprises.length; at++) dense[values.length + at] = surprises[at].value;
  return dense;
}

/** The same unknowns with no promises but those that the problem implies. */
export function loosen(unknowns: Unknowns, tables: readonly ItemTable[]): Unknowns {
  const tableAt = (unknown: number): ItemTable => tableOf(tables, kindOf(unknowns, unknown));
  const bound = (end: 0 | 1): Float64Array =>
    unknowns.min.map((_, unknown) => possibleRange(tableAt(unknown), unknowns.item[unknown])[end]);
  const canBeUnavailable = unknowns.weighted.map((_, unknown) => (tableAt(unknown).unknown?.alwaysAvailable ? 0 : 1));
  return { ...unknowns, min: bound(0), max: bound(1), canBeUnavailable };
}
