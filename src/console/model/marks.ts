import type { ItemKind } from "../../core/model/items.js";
import { unpack } from "../../core/model/pack.js";
import type { NamedItems, SolutionMarks } from "../../core/model/presentation.js";
import { kindOf } from "../../core/model/unknowns.js";
import { UNAVAILABLE, type Values } from "../../core/model/values.js";
import { formatNumber } from "../parts/format.js";
import type { ItemAddress, Model, Pin } from "./contents.js";

/** What stands out in a picture or a table. */
export interface Marks {
  readonly unknowns: readonly UnknownMark[];
  readonly pins: readonly Pin[];
  readonly solution?: NamedItems;
  /** Drawn dotted beside the solution: its proof, its rival or its predecessor. */
  readonly aside?: NamedItems;
  readonly detail?: Detail;
  /** Whether the values are a what-if's, and so have not been revealed. */
  readonly isTrial?: boolean;
}

export interface UnknownMark extends ItemAddress {
  readonly state: "unknown" | "revealed" | "unavailable";
  /** NaN while it has none. */
  readonly value: number;
}

/** A table's further column, for the items of a solution. */
export interface Detail {
  readonly name: string;
  readonly kind: ItemKind;
  readonly isNumber: boolean;
  readonly byItem: ReadonlyMap<number, string>;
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

export function marksOf(model: Model, values: Values | null, listing: unknown = null): Marks {
  const { data, unknowns } = model.instance;
  const { aside, detail } = (listing ? model.problem.presentation.marks?.(data, listing) : null) ?? {};
  return {
    pins: model.pins,
    unknowns: Array.from(unknowns.item, (item, unknown) => {
      const value = values?.[unknown] ?? Number.NaN;
      const state = Number.isNaN(value) ? "unknown" : value === UNAVAILABLE ? "unavailable" : "revealed";
      return { kind: kindOf(unknowns, unknown), item, state, value };
    }),
    solution: highlightOf(model, listing),
    aside,
    detail: detail && detailOf(detail),
  };
}

function detailOf({ name, kind, items, at }: NonNullable<SolutionMarks["detail"]>): Detail {
  const cells = Array.from(items, (_, index) => at(index));
  const texts = cells.map((cell) => (typeof cell === "number" ? formatNumber(cell) : cell));
  const byItem = new Map(texts.map((text, index) => [items[index], text]));
  return { name, kind, isNumber: typeof cells[0] !== "string", byItem };
}
