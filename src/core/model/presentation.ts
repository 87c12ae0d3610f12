import type { Graph } from "../algorithms/graph/graph.js";
import { isReal } from "./extremes.js";
import type { ItemKind } from "./items.js";
import { type Keys, keyAt } from "./keys.js";
import type { Solution, SolutionStatus } from "./optimum.js";
import type { Instance } from "./problem.js";
import { kindOf } from "./unknowns.js";
import type { Values } from "./values.js";

/** How a problem looks to its users, be it through the API, the library or the command. */
export interface Presentation<Data = unknown, Listing = unknown> {
  /** The fields of its input. */
  readonly input: Readonly<Record<string, "required" | "optional">>;
  /** The name of its solutions' type, such as "Route". */
  readonly type: string;
  /** The name of the field that shows an optimum's `count`, if one does. */
  readonly count?: string;
  readonly lists: Readonly<Record<string, NamedList<Data, Listing>>>;
  /** The fields that take arguments, for a problem with an `inquiry`. */
  questions?(inquirer: Inquirer<Data>): object;
}

/** Tells the library's types what a problem takes and gives. It has no value at run time. */
export interface Typed<Input, Solved> {
  readonly types?: readonly [Input, Solved];
}

/** A solution's items, with all that is needed to name and weigh them. */
export interface Listed<Data = unknown, Listing = unknown> extends Instance<Data> {
  readonly values: Values;
  readonly listing: Listing;
}

/** One of a solution's lists, in the user's own keys. */
export interface NamedList<Data = unknown, Listing = unknown, Entry = unknown> {
  /** The fields of an entry, as a GraphQL selection. Absent where entries are keys. */
  readonly fields?: string;
  of(listed: Listed<Data, Listing>): Entries<Entry>;
}

/** An entry is named only when it is read, so a page of a long list costs no more than the page. */
export interface Entries<Entry> {
  readonly length: number;
  at(index: number): Entry;
}

/** Puts questions to a problem's `inquiry`, under one set of values. */
export interface Inquirer<Data> {
  readonly data: Data;
  ask(question: unknown): unknown;
  /** Names an answer that is itself a solution. */
  present<Listing>(presentation: Presentation<Data, Listing>, solution: Solution<Listing>): unknown;
}

/** What every solution has. Unless it is OPTIMAL, its lists are empty and its counts 0. */
export interface SolutionOfType<Type extends string> {
  __typename: Type;
  status: SolutionStatus;
  objective: number | null;
  method: "KERNEL" | "FULL";
}

export interface Edge {
  key: string;
  from: string;
  to: string;
  /** With the revealed value; null where the problem has no weights. */
  weight: number | null;
}

export const EDGE_FIELDS = "key from to weight";

export function keyEntries(keys: Keys, items: Int32Array): Entries<string> {
  return { length: items.length, at: (index) => keyAt(keys, items[index]) };
}

export function edgeEntries(listed: Listed<{ readonly graph: Graph }>, edges: Int32Array): Entries<Edge> {
  const { graph } = listed.data;
  const weightOf = graph.weight && weightReader(listed, "EDGE", graph.weight);
  const at = (index: number): Edge => {
    const edge = edges[index];
    const weight = weightOf?.(edge) ?? Number.NaN;
    return {
      key: keyAt(graph.edges, edge),
      from: keyAt(graph.vertices, graph.tail[edge]),
      to: keyAt(graph.rightVertices ?? graph.vertices, graph.head[edge]),
      weight: isReal(weight) ? weight : null,
    };
  };
  return { length: edges.length, at };
}

/** A listing's `edges`, as most problems on graphs show them. */
export const EDGES: NamedList<{ readonly graph: Graph }, { readonly edges: Int32Array }, Edge> = {
  fields: EDGE_FIELDS,
  of: (listed) => edgeEntries(listed, listed.listing.edges),
};

/** Likewise its `vertices`. */
export const VERTICES: NamedList<{ readonly graph: Graph }, { readonly vertices: Int32Array }, string> = {
  of: ({ data, listing }) => keyEntries(data.graph.vertices, listing.vertices),
};

/** An item's weight under the solution's values. Making it takes time only for the unknowns. */
export function weightReader(
  { unknowns, values }: Listed,
  kind: ItemKind,
  weight: Float64Array,
): (item: number) => number {
  const revealed = new Map<number, number>();
  values.forEach((value, unknown) => {
    if (kindOf(unknowns, unknown) === kind) revealed.set(unknowns.item[unknown], value);
  });
  return (item) => revealed.get(item) ?? weight[item];
}
