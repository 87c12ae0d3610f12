import type { ItemKind } from "../../core/model/items.js";
import { keyAt } from "../../core/model/keys.js";
import { unpack } from "../../core/model/pack.js";
import {
  type NamedItems,
  SHORTFALL_FIELDS,
  type Shortfall,
  type SolutionMarks,
} from "../../core/model/presentation.js";
import { type Scenario, widen } from "../../core/model/scenario.js";
import { fillIn, kindOf } from "../../core/model/unknowns.js";
import { UNAVAILABLE } from "../../core/model/values.js";
import { addressOfItem, type ItemAddress, type Model, type Pin } from "./contents.js";

/** What stands out in a picture or a table. */
export interface Marks {
  readonly unknowns: readonly UnknownMark[];
  readonly pins: readonly Pin[];
  readonly solution?: Chosen;
  /** Drawn dotted beside the solution: its proof, its rival or its predecessor. */
  readonly aside?: NamedItems;
  readonly details?: readonly Detail[];
  /** What vertices give or take, for their labels. */
  readonly supplies?: Float64Array;
  /** What was searched for or chosen from a list. */
  readonly lit?: readonly ItemAddress[];
  /** The edges that a new plan must hold. */
  readonly pinned?: readonly number[];
  /** Whether the values are a what-if's, and so have not been revealed. */
  readonly isTrial?: boolean;
}

export type Chosen = NamedItems & Pick<SolutionMarks, "amounts">;

/** Of an unknown, or of another item that has had a surprise. */
export interface UnknownMark extends ItemAddress {
  readonly state: "unknown" | "revealed" | "surprise" | "unavailable";
  /** NaN while it has none. */
  readonly value: number;
}

/** A table's further column, for the items of a solution. */
export interface Detail {
  readonly name: string;
  readonly kind: ItemKind;
  readonly isNumber: boolean;
  readonly byItem: ReadonlyMap<number, string | number>;
}

export function unpackText<Data>(base64: string): Data {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return unpack(bytes);
}

export function listingOf(solution: { readonly packedListing: string | null } | null | undefined): unknown {
  return solution?.packedListing ? unpackText(solution.packedListing) : null;
}

export function highlightOf({ problem }: Model, listing: unknown, name?: string): NamedItems | undefined {
  return listing ? { ...problem.chosen(listing), name: name ?? problem.presentation.words.chosen } : undefined;
}

export function marksUnder(model: Model, scenario: Scenario, listing: unknown = null): Marks {
  const { values, surprises } = scenario;
  const { data, unknowns } = model.instance;
  const { aside, detail, amounts } = (listing ? model.problem.presentation.marks?.(data, listing) : null) ?? {};
  const solution = highlightOf(model, listing);
  const shortfalls = listing ? shortfallsOf(model, scenario, listing) : [];
  const stateOf = (value: number, usual: UnknownMark["state"]): UnknownMark["state"] =>
    Number.isNaN(value) ? "unknown" : value === UNAVAILABLE ? "unavailable" : usual;
  return {
    pins: model.pins,
    unknowns: [
      ...Array.from(values, (value, at) => ({
        kind: kindOf(unknowns, at),
        item: unknowns.item[at],
        state: stateOf(value, "revealed"),
        value,
      })),
      ...surprises.map((surprise) => ({ ...surprise, state: stateOf(surprise.value, "surprise") })),
    ],
    supplies: suppliesOf(model, scenario),
    solution: solution && { ...solution, amounts },
    aside: aside?.items.length ? aside : undefined,
    details: [
      detail && detailOf(detail),
      solution && amounts && directionsOf(model, solution, amounts),
      ...shortfalls,
    ].filter((column) => !!column),
  };
}

function suppliesOf({ problem, instance, tables }: Model, scenario: Scenario): Float64Array | undefined {
  const listed = tables.find(({ kind }) => kind === "VERTEX")?.weight;
  if (!listed) return undefined;
  const { unknowns, values } = widen(problem, instance, scenario);
  return fillIn(listed.slice(), unknowns, "VERTEX", values);
}

function detailOf({ name, kind, items, at }: NonNullable<SolutionMarks["detail"]>): Detail {
  const cells = Array.from(items, (item, index) => [item, at(index)] as const);
  return { name, kind, isNumber: typeof cells[0]?.[1] !== "string", byItem: new Map(cells) };
}

/** Only where edges are two-way. */
function directionsOf({ graph }: Model, chosen: NamedItems, amounts: Float64Array): Detail | null {
  if (!graph || graph.directed) return null;
  const at = (index: number): string =>
    keyAt(graph.vertices, (amounts[index] < 0 ? graph.tail : graph.head)[chosen.items[index]]);
  return detailOf({ ...chosen, name: "Towards", at });
}

/** A column for each kind of vertex in the solution's lists of amounts that are left over or missing. */
function shortfallsOf(model: Model, scenario: Scenario, listing: unknown): Detail[] {
  const { problem, instance } = model;
  return Object.entries(problem.presentation.lists).flatMap(([list, { fields, of }]) => {
    if (fields !== SHORTFALL_FIELDS) return [];
    const entries = of({ ...widen(problem, instance, scenario), listing });
    const byKind = new Map<ItemKind, Map<number, number>>();
    for (let index = 0; index < entries.length; index++) {
      const { item, amount } = entries.at(index) as Shortfall;
      const amounts = byKind.get(item.kind) ?? new Map<number, number>();
      byKind.set(item.kind, amounts.set(addressOfItem(model, item)?.item ?? -1, amount));
    }
    const name = `${list[0].toUpperCase()}${list.slice(1)}`;
    return Array.from(byKind, ([kind, byItem]) => ({ name, kind, isNumber: true, byItem }));
  });
}
