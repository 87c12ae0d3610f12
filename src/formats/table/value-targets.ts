import { EdgesByEnds } from "../../core/algorithms/graph/edges-by-ends.js";
import type { Graph } from "../../core/algorithms/graph/graph.js";
import { nounOf, selectorOf } from "../../core/model/item-finder.js";
import { type ItemKind, type ItemTable, SHOWN_KINDS } from "../../core/model/items.js";
import { indexOfKey, keyAt } from "../../core/model/keys.js";
import { badInput, type Place, quote } from "../../core/model/refusal.js";
import { kindOf, type Unknowns } from "../../core/model/unknowns.js";
import type { Naming } from "./item-columns.js";

/** What a row of values is about. */
export interface Target {
  /** -1 for a certain item. */
  readonly unknown: number;
  /** In the row's own words. */
  readonly name: string;
  /** The same for all rows about the same item. */
  readonly identity: string;
  /** How many rows may have this identity: more than one only for parallel certain edges named by their ends. */
  readonly rows: number;
  /** Set where a key named an edge, so that any ends in the row can be held against it. */
  readonly edge?: number;
}

/** Both are made on first use, so a table that names only unknowns never costs a pass over the instance. */
const unknownIndexes = new WeakMap<Unknowns, Map<string, number[]>>();
const edgeIndexes = new WeakMap<Graph, EdgesByEnds>();

/** Finds the unknown, or else the certain item, that a row of values names. */
export class ValueTargets {
  readonly #unknowns: Unknowns;
  readonly #tables: readonly ItemTable[];
  readonly #graph: Graph | undefined;

  constructor(unknowns: Unknowns, tables: readonly ItemTable[]) {
    this.#unknowns = unknowns;
    this.#tables = tables;
    this.#graph = tables.find(({ kind }) => kind === "EDGE")?.graph;
  }

  find(naming: Naming, place: Place): Target {
    const { key, from, to } = naming;
    const named = key === undefined ? this.#byAnySelector(naming, place) : this.#byKey(key, place);
    if (from === undefined || to === undefined) {
      if (named) return named;
      throw badInput("the row names no item: give an unknown's key, or both ends", { place });
    }
    if (!named) return this.#byEnds(from, to, place) ?? refuseAbsent("edge", `${from}->${to}`, place);
    if (named.edge === undefined || this.#pair(from, to) === pairOfEdge(this.#graph as Graph, named.edge)) return named;
    throw badInput(`${quote(named.name)} does not run from ${quote(from)} to ${quote(to)}`, { key: named.name, place });
  }

  #byKey(key: string, place: Place): Target {
    const { keys, item } = this.#unknowns;
    const unknown = indexOfKey(keys, key);
    if (unknown >= 0)
      return { ...targetOf(unknown, key), edge: this.#edgeOf(kindOf(this.#unknowns, unknown), item[unknown]) };
    const holders = this.#tables.filter((table) => indexOfKey(table.keys, key) >= 0);
    const items = holders.map(({ kind }) => this.#bySelector(kind, key, place));
    const [from, to] = key.split("->");
    const byEnds = items.length === 0 && key === `${from}->${to}` ? this.#byEnds(from, to, place) : null;
    if (byEnds) items.push(byEnds);
    // Skipping an unknown's row as certain would lose its value in silence.
    const renamed = items.find((target) => target.unknown >= 0);
    if (!renamed) return items[0] ?? refuseAbsent("unknown or item", key, place);
    const fault = `no unknown has the key ${quote(key)}: that item is the unknown ${quote(keyAt(keys, renamed.unknown))}`;
    throw badInput(fault, { key, place });
  }

  #byAnySelector(naming: Naming, place: Place): Target | null {
    const [kind, other] = SHOWN_KINDS.filter((candidate) => naming[selectorOf(candidate)] !== undefined);
    if (other) throw badInput(`the row names two items, by ${selectorOf(kind)} and by ${selectorOf(other)}`, { place });
    return kind ? this.#bySelector(kind, naming[selectorOf(kind)] as string, place) : null;
  }

  #bySelector(kind: ItemKind, key: string, place: Place): Target {
    const table = this.#tables.find((candidate) => candidate.kind === kind);
    const item = table ? indexOfKey(table.keys, key) : -1;
    if (item < 0) refuseAbsent(nounOf(kind), key, place);
    const identity = `${kind} ${item}`;
    const [unknown] = this.#unknownsAt(identity);
    const target = unknown === undefined ? { unknown: -1, name: key, identity, rows: 1 } : targetOf(unknown, key);
    return { ...target, edge: this.#edgeOf(kind, item) };
  }

  #edgeOf(kind: ItemKind, item: number): number | undefined {
    return kind === "EDGE" && this.#graph ? item : undefined;
  }

  #byEnds(from: string, to: string, place: Place): Target | null {
    const graph = this.#graph;
    if (!graph) return null;
    const name = `${from}->${to}`;
    const identity = this.#pair(from, to);
    const unknowns = this.#unknownsAt(identity);
    if (unknowns.length === 1) return targetOf(unknowns[0], name);
    if (unknowns.length > 1) {
      const keys = unknowns.slice(0, 5).map((unknown) => quote(keyAt(this.#unknowns.keys, unknown)));
      throw badInput(`${quote(name)} names parallel unknowns (${keys.join(", ")}): use \`key\``, { key: name, place });
    }
    const byEnds = edgeIndexes.get(graph) ?? new EdgesByEnds(graph);
    edgeIndexes.set(graph, byEnds);
    const edges = byEnds.between(...endsNamed(graph, from, to));
    if (edges.length === 0) return null;
    return { unknown: -1, name, identity: edges.length === 1 ? `EDGE ${edges[0]}` : identity, rows: edges.length };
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

function endsNamed({ vertices, rightVertices }: Graph, from: string, to: string): [tail: number, head: number] {
  return [indexOfKey(vertices, from), indexOfKey(rightVertices ?? vertices, to)];
}

function pairOfEdge(graph: Graph, edge: number): string {
  return pairOf(graph, graph.tail[edge], graph.head[edge]);
}

function pairOf({ directed }: Graph, tail: number, head: number): string {
  return directed || tail <= head ? `${tail} ${head}` : `${head} ${tail}`;
}

function targetOf(unknown: number, name: string): Target {
  return { unknown, name, identity: `unknown ${unknown}`, rows: 1 };
}

function refuseAbsent(noun: string, key: string, place: Place): never {
  throw badInput(`the instance has no ${noun} ${quote(key)}`, { key: key.slice(0, 200), place });
}
