import type { Graph } from "../algorithms/graph/graph.js";
import { type Keys, keyAt } from "./keys.js";

/** The kinds of item that users see, and select by name. */
export const SHOWN_KINDS = ["EDGE", "VERTEX", "LEFT", "RIGHT", "ELEMENT", "CONSTRAINT", "VARIABLE"] as const;
export type ShownKind = (typeof SHOWN_KINDS)[number];

/**
 * An unknown stores its item's kind as a position in this list, so new kinds go at the end. A CAPACITY is that of an
 * edge which has a cost too: users see it as the edge, and select it by `of`.
 */
export const ITEM_KINDS = [...SHOWN_KINDS, "CAPACITY"] as const;
export type ItemKind = (typeof ITEM_KINDS)[number];

export function shownKind(kind: ItemKind): ShownKind {
  return kind === "CAPACITY" ? "EDGE" : kind;
}

/** An instance's items of one kind. */
export interface ItemTable {
  readonly kind: ItemKind;
  readonly keys: Keys;
  /** As listed, NaN where missing. Null where such items are only available or not. */
  readonly weight: Float64Array | null;
  /** For edges, the graph that gives their ends. */
  readonly graph?: Graph;
  /** Absent where no item of this kind may be unknown. */
  readonly unknown?: UnknownRules;
}

/** The promises that a problem makes for its users. */
export interface UnknownRules {
  readonly min?: number;
  /** The listed weight is the `max` of an unknown that gives none. */
  readonly maxIsListed?: boolean;
  readonly alwaysAvailable?: boolean;
  /** Items that must be certain, each with its role, such as "source". */
  readonly certain?: ReadonlyMap<number, string>;
  /** The implied `min` and `max`, where they differ from item to item. */
  range?(item: number): readonly [min: number, max: number];
  /** Only whole numbers are possible, so no value is drawn from a range. `fault` refuses the others. */
  readonly whole?: boolean;
  /**
   * Why an item can never have a value, not even as a surprise, in words that follow its key; null where it can.
   * The value may be `UNAVAILABLE`.
   */
  fault?(item: number, value: number): string | null;
}

/** Some items of one kind, by their numbers. */
export interface ChosenItems {
  readonly kind: ItemKind;
  readonly items: Int32Array;
}

/** An item in the user's own words. */
export interface Item {
  readonly kind: ShownKind;
  readonly key: string;
  readonly from: string | null;
  readonly to: string | null;
}

export function edgeTable(graph: Graph, unknown?: UnknownRules): ItemTable {
  return { kind: "EDGE", keys: graph.edges, weight: graph.weight, graph, unknown };
}

export function itemAt({ kind, keys, graph }: ItemTable, index: number): Item {
  return {
    kind: shownKind(kind),
    key: keyAt(keys, index),
    from: graph ? keyAt(graph.vertices, graph.tail[index]) : null,
    to: graph ? keyAt(graph.rightVertices ?? graph.vertices, graph.head[index]) : null,
  };
}

/** Null for a problem without one. */
export function graphAmong(tables: readonly ItemTable[]): Graph | null {
  return tables.find(({ graph }) => graph)?.graph ?? null;
}

export function tableOf(tables: readonly ItemTable[], kind: ItemKind): ItemTable {
  const table = tables.find((candidate) => candidate.kind === kind);
  if (!table) throw new Error(`The instance has no items of the kind ${kind}`);
  return table;
}
