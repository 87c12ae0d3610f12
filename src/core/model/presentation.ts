import type { Graph } from "../algorithms/graph/graph.js";
import type { RoadLines } from "../maps/road-lines.js";
import { roadNameOf } from "../maps/roads.js";
import { edgeFeatures, type Geojson, type GeojsonCollection } from "../maps/solution-geojson.js";
import { isReal } from "./extremes.js";
import type { InputFields } from "./input-fields.js";
import type { ChosenItems, Item, ItemKind } from "./items.js";
import { type Keys, keyReader } from "./keys.js";
import type { Measures } from "./measures.js";
import type { Method, Solution, SolutionStatus } from "./optimum.js";
import { type Instance, unknownsByItem } from "./unknowns.js";
import type { Values } from "./values.js";

/** How a problem describes itself. The command, the console and the library know it by this alone. */
export interface Presentation<Data = unknown, Listing = unknown> {
  readonly words: Words;
  readonly input: InputFields;
  /** The kinds of item that may be unknown, each with the name of its number; null where it is only available or not. */
  readonly quantities: Readonly<Partial<Record<ItemKind, string | null>>>;
  /** The name of its solutions' type, such as "Route". */
  readonly type: string;
  /** A solution's numbers beside its objective, by their fields' names. */
  readonly measures?: Measures;
  readonly lists: Readonly<Record<string, NamedList<Data, Listing>>>;
  /** What a picture or a table shows beside the chosen items. */
  marks?(data: Data, listing: Listing): SolutionMarks;
  /** A solution drawn on a map. Null where the instance has no longitudes and latitudes. */
  geojson?(listed: Listed<Data, Listing>, lines: RoadLines | null): Geojson | null;
  /** The fields that take arguments, for a problem with an `inquiry`. */
  questions?(inquirer: Inquirer<Data>): object;
}

export interface Words {
  /** Such as "Shortest path". */
  readonly title: string;
  /** Such as "Route length". */
  readonly objective: string;
  /** What a size's `items` counts, such as "edge". */
  readonly item: string;
  /** What marks an item of a solution, such as "Route". */
  readonly chosen: string;
}

export interface SolutionMarks {
  /** Further items that explain the solution, such as its proof. */
  readonly aside?: NamedItems;
  /** A further column, with an entry for each of its items. */
  readonly detail?: NamedItems & { at(index: number): string | number };
  /** What each of the chosen edges carries, below 0 where that runs from its head to its tail. */
  readonly amounts?: Float64Array;
}

export interface NamedItems extends ChosenItems {
  readonly name: string;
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
  /** Absent where entries are keys, or lists of keys. */
  readonly fields?: EntryFields;
  of(listed: Listed<Data, Listing>): Entries<Entry>;
}

/** What each field of a list's entries holds. */
export interface EntryFields {
  readonly [name: string]: "text" | "number" | EntryFields;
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
  method: Method;
}

/** A solution that can be drawn on a map. */
export interface Drawn<Shape extends Geojson> {
  /** Only with longitudes and latitudes, and null unless OPTIMAL. It is made when read, so it is not enumerable. */
  readonly geojson?: Shape | null;
}

export interface Edge {
  key: string;
  from: string;
  to: string;
  /** With the revealed value; null where the problem has no weights. */
  weight: number | null;
  /** Only on a map: its road's, or null where the file gave none. */
  name?: string | null;
}

export const EDGE_FIELDS: EntryFields = { key: "text", from: "text", to: "text", weight: "number" };
export const ITEM_FIELDS: EntryFields = { kind: "text", key: "text", from: "text", to: "text" };

/** What a vertex could still take or give. */
export interface Shortfall {
  item: Item;
  amount: number;
}

export const SHORTFALL_FIELDS: EntryFields = { item: ITEM_FIELDS, amount: "number" };

export function keyEntries(keys: Keys, items: Int32Array): Entries<string> {
  const keyOf = keyReader(keys);
  return { length: items.length, at: (index) => keyOf(items[index]) };
}

export function edgeEntries(listed: Listed<{ readonly graph: Graph }>, edges: Int32Array): Entries<Edge> {
  const { graph } = listed.data;
  const weightOf = graph.weight && weightReader(listed, "EDGE", graph.weight);
  const name = edgeNamer(graph);
  return { length: edges.length, at: (index) => name(edges[index], weightOf?.(edges[index])) };
}

export function edgeAt(graph: Graph, edge: number, weight?: number): Edge {
  return edgeNamer(graph)(edge, weight);
}

function edgeNamer(graph: Graph): (edge: number, weight?: number) => Edge {
  const [keyOf, tailOf, headOf] = [graph.edges, graph.vertices, graph.rightVertices ?? graph.vertices].map(keyReader);
  return (edge, weight = Number.NaN) => {
    const from = tailOf(graph.tail[edge]);
    const named: Edge = {
      key: keyOf(edge),
      from,
      to: headOf(graph.head[edge]),
      weight: isReal(weight) ? weight : null,
    };
    if (graph.roads) named.name = roadNameOf(graph, edge);
    return named;
  };
}

/** A listing's `edges`, as most problems on graphs show them. */
export const EDGES: NamedList<{ readonly graph: Graph }, { readonly edges: Int32Array }, Edge> = {
  fields: EDGE_FIELDS,
  of: (listed) => edgeEntries(listed, listed.listing.edges),
};

/** A line for each of a listing's `edges`, and with it what the edge carries, if the listing has `amounts`. */
export function edgesGeojson(
  listed: Listed<{ readonly graph: Graph }, { readonly edges: Int32Array; readonly amounts?: Float64Array }>,
  lines: RoadLines | null,
): GeojsonCollection | null {
  const { edges, amounts } = listed.listing;
  const { at } = edgeEntries(listed, edges);
  return edgeFeatures(listed.data.graph, lines, edges, (index) => ({
    ...at(index),
    ...(amounts && { amount: amounts[index] }),
  }));
}

/** A listing's `vertices`, as most problems on graphs show them. */
export const VERTICES: NamedList<{ readonly graph: Graph }, { readonly vertices: Int32Array }, string> = {
  of: ({ data, listing }) => keyEntries(data.graph.vertices, listing.vertices),
};

/** An item's weight under the solution's values. */
export function weightReader(
  { unknowns, values }: Listed,
  kind: ItemKind,
  weight: Float64Array,
): (item: number) => number {
  const unknownOf = unknownsByItem(unknowns, kind);
  return (item) => {
    const unknown = unknownOf.get(item);
    return unknown === undefined ? weight[item] : values[unknown];
  };
}
