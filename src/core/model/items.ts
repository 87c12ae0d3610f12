import type { Graph } from "../algorithms/graph/graph.js";
import { type Keys, keyAt } from "./keys.js";

/** An unknown stores its item's kind as a position in this list, so new kinds go at the end. */
export const ITEM_KINDS = ["EDGE", "VERTEX", "LEFT", "RIGHT", "ELEMENT", "CONSTRAINT", "VARIABLE"] as const;
export type ItemKind = (typeof ITEM_KINDS)[number];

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
}

/** An item in the user's own words. */
export interface Item {
  readonly kind: ItemKind;
  readonly key: string;
  readonly from: string | null;
  readonly to: string | null;
}

export function edgeTable(graph: Graph, unknown?: UnknownRules): ItemTable {
  return { kind: "EDGE", keys: graph.edges, weight: graph.weight, graph, unknown };
}

export function itemAt({ kind, keys, graph }: ItemTable, index: number): Item {
  return {
    kind,
    key: keyAt(keys, index),
    from: graph ? keyAt(graph.vertices, graph.tail[index]) : null,
    to: graph ? keyAt(graph.rightVertices ?? graph.vertices, graph.head[index]) : null,
  };
}

export function tableOf(tables: readonly ItemTable[], kind: ItemKind): ItemTable {
  const table = tables.find((candidate) => candidate.kind === kind);
  if (!table) throw new Error(`The instance has no items of the kind ${kind}`);
  return table;
}
