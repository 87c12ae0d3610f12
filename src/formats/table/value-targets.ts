import { EdgesByEnds } from "../../core/algorithms/graph/edges-by-ends.js";
import type { Graph } from "../../core/algorithms/graph/graph.js";
import { vertexKeyOf } from "../../core/algorithms/graph/vertex-aliases.js";
import { nounOf, selectorOf } from "../../core/model/declaring/item-finder.js";
import type { ValueInput } from "../../core/model/input.js";
import { type ItemKind, type ItemTable, SHOWN_KINDS, tableOf } from "../../core/model/items.js";
import { indexOfKey, keyAt } from "../../core/model/keys.js";
import { badInput, type Place, quote } from "../../core/model/refusal.js";
import { kindOf, type Unknowns } from "../../core/model/unknowns.js";
import type { Naming } from "./item-columns.js";

/** What a row of values is about. */
export interface RowTarget {
  readonly table: ItemTable;
  readonly item: number;
  /** -1 for a certain item. */
  readonly unknown: number;
  /** In the row's own words. */
  readonly name: string;
  /** The same for all rows about the same item. */
  readonly identity: string;
  /** How many rows may have this identity: more than one only for parallel certain edges named by their ends. */
  readonly rows: number;
}

/** Both are made on first use, so a table that names only unknowns never costs a pass over the instance. */
const unknownIndexes = new WeakMap<Unknowns, Map<string, number[]>>();
const edgeIndexes = new WeakMap<Graph, EdgesByEnds>();

/** Finds the unknown, or else the certain item, that a row of values names. */
export class ValueTargets {
  readonly #unknowns: Unknowns;
  readonly #tables: readonly ItemTable[];
  readonly #graph: Graph | undefined;
  readonly #takesCertain: boolean;

  /** With `takesCertain`, a row must tell a certain item from all others too. */
  constructor(unknowns: Unknowns, tables: readonly ItemTable[], takesCertain: boolean) {
    this.#unknowns = unknowns;
    this.#tables = tables;
    this.#graph = tables.find(({ kind }) => kind === "EDGE")?.graph;
    this.#takesCertain = takesCertain;
  }

  find(naming: Naming, place: Place): RowTarget {
    const target = this.#findItem(naming, place);
    const { table, item, unknown, name, rows } = target;
    if (!table.graph || rows > 1 || !this.#tables.some(({ kind }) => kind === "CAPACITY")) return target;
    if (naming.of) return this.#targetAt(naming.of === "CAPACITY" ? "CAPACITY" : "EDGE", item, name);
    const capacity = unknown < 0 && !this.#takesCertain ? this.#targetAt("CAPACITY", item, name) : target;
    return capacity.unknown >= 0 ? capacity : target;
  }

  /** How a value names its target. */
  keyOf({ table, item, unknown }: RowTarget): Pick<ValueInput, "key" | "kind"> {
    return unknown >= 0
      ? { key: keyAt(this.#unknowns.keys, unknown) }
      : { key: keyAt(table.keys, item), kind: table.kind };
  }

  #findItem(naming: Naming, place: Place): RowTarget {
    const { key, from, to } = naming;
    const named = key === undefined ? this.#byAnySelector(naming, place) : this.#byKey(key, place);
    if (from === undefined || to === undefined) {
      if (named) return named;
      throw badInput("the row names no item: give an unknown's key, or both ends", { place });
    }
    if (!named) return this.#byEnds(from, to, place) ?? refuseAbsent("edge", `${from}->${to}`, place);
    const { graph } = named.table;
    if (!graph || this.#pair(from, to) === pairOfEdge(graph, named.item)) return named;
    throw badInput(`${quote(named.name)} does not run from ${quote(from)} to ${quote(to)}`, { key: named.name, place });
  }

  /** A key is an unknown's, else an item's, else two ends. */
  #byKey(key: string, place: Place): RowTarget {
    const unknown = indexOfKey(this.#unknowns.keys, key);
    if (unknown >= 0) return this.#targetOf(unknown, key);
    const holders = this.#tables.filter((table) => table.kind !== "CAPACITY" && this.#indexIn(table, key) >= 0);
    const unknowable = holders.filter((table) => table.unknown);
    const items = (unknowable.length > 0 ? unknowable : holders).map(({ kind }) => this.#bySelector(kind, key, place));
    if (items.length > 1 && (this.#takesCertain || items.some((target) => target.unknown >= 0))) {
      const headings = items.map(({ table }) => `\`${selectorOf(table.kind)}\``).join(" or ");
      throw badInput(`several items have the key ${quote(key)}: head its column ${headings}`, { key, place });
    }
    const [from, to] = key.split("->");
    const found = items[0] ?? (key === `${from}->${to}` ? this.#byEnds(from, to, place) : null);
    return found ?? refuseAbsent("unknown or item", key, place);
  }

  #byAnySelector(naming: Naming, place: Place): RowTarget | null {
    const [kind, other] = SHOWN_KINDS.filter((candidate) => naming[selectorOf(candidate)] !== undefined);
    if (other) throw badInput(`the row names two items, by ${selectorOf(kind)} and by ${selectorOf(other)}`, { place });
    return kind ? this.#bySelector(kind, naming[selectorOf(kind)] as string, place) : null;
  }

  #bySelector(kind: ItemKind, key: string, place: Place): RowTarget {
    const table = this.#tables.find((candidate) => candidate.kind === kind);
    const item = table ? this.#indexIn(table, key) : -1;
    return item < 0 ? refuseAbsent(nounOf(kind), key, place) : this.#targetAt(kind, item, key);
  }

  #indexIn({ keys, graph }: ItemTable, key: string): number {
    return indexOfKey(keys, graph ? key : vertexKeyOf(this.#graph, key));
  }

  #byEnds(from: string, to: string, place: Place): RowTarget | null {
    const graph = this.#graph;
    if (!graph) return null;
    const name = `${from}->${to}`;
    const identity = this.#pair(from, to);
    const refuseParallel = (noun: string, keys: readonly string[]): never => {
      const fault = `${quote(name)} names parallel ${noun} (${keys.slice(0, 5).map(quote).join(", ")}): use \`key\``;
      throw badInput(fault, { key: name, place });
    };
    const unknowns = this.#unknownsAt(identity);
    if (unknowns.length === 1) return this.#targetOf(unknowns[0], name);
    if (unknowns.length > 1)
      refuseParallel(
        "unknowns",
        unknowns.map((unknown) => keyAt(this.#unknowns.keys, unknown)),
      );
    const byEnds = edgeIndexes.get(graph) ?? new EdgesByEnds(graph);
    edgeIndexes.set(graph, byEnds);
    const edges = byEnds.between(...endsNamed(graph, from, to));
    if (edges.length === 0) return null;
    const first = this.#targetAt("EDGE", edges[0], name);
    if (edges.length === 1) return first;
    if (this.#takesCertain)
      refuseParallel(
        "edges",
        edges.map((edge) => keyAt(graph.edges, edge)),
      );
    return { ...first, identity, rows: edges.length };
  }

  #targetAt(kind: ItemKind, item: number, name: string): RowTarget {
    const identity = `${kind} ${item}`;
    const [unknown = -1] = this.#unknownsAt(identity);
    return { table: tableOf(this.#tables, kind), item, unknown, name, identity, rows: 1 };
  }

  #targetOf(unknown: number, name: string): RowTarget {
    const [kind, item] = [kindOf(this.#unknowns, unknown), this.#unknowns.item[unknown]];
    return { table: tableOf(this.#tables, kind), item, unknown, name, identity: `${kind} ${item}`, rows: 1 };
  }

  #pair(from: string, to: string): string {
    const graph = this.#graph as Graph;
    return pairOf(graph, ...endsNamed(graph, from, to));
  }

  /** The unknowns at an item or between a pair of ends. */
  #unknownsAt(identity: string): readonly number[] {
    const index = unknownIndexes.get(this.#unknowns) ?? indexUnknowns(this.#unknowns, this.#graph);
    unknownIndexes.set(this.#unknowns, index);
    return index.get(identity) ?? [];
  }
}

function indexUnknowns(unknowns: Unknowns, graph: Graph | undefined): Map<string, number[]> {
  const index = new Map<string, number[]>();
  for (let unknown = 0; unknown < unknowns.count; unknown++) {
    const [kind, item] = [kindOf(unknowns, unknown), unknowns.item[unknown]];
    index.set(`${kind} ${item}`, [unknown]);
    if (kind !== "EDGE" || !graph) continue;
    const pair = pairOfEdge(graph, item);
    const parallel = index.get(pair) ?? [];
    parallel.push(unknown);
    index.set(pair, parallel);
  }
  return index;
}

function endsNamed(graph: Graph, from: string, to: string): [tail: number, head: number] {
  const { vertices, rightVertices } = graph;
  return [
    indexOfKey(vertices, vertexKeyOf(graph, from)),
    indexOfKey(rightVertices ?? vertices, vertexKeyOf(graph, to)),
  ];
}

function pairOfEdge(graph: Graph, edge: number): string {
  return pairOf(graph, graph.tail[edge], graph.head[edge]);
}

function pairOf({ directed }: Graph, tail: number, head: number): string {
  return directed || tail <= head ? `${tail} ${head}` : `${head} ${tail}`;
}

function refuseAbsent(noun: string, key: string, place: Place): never {
  throw badInput(`the instance has no ${noun} ${quote(key)}`, { key: key.slice(0, 200), place });
}
