import { EdgesByEnds } from "../../core/graph/edges-by-ends.js";
import type { Graph } from "../../core/graph/graph.js";
import { nounOf, selectorOf } from "../../core/item-finder.js";
import { ITEM_KINDS, type ItemKind, type ItemTable } from "../../core/items.js";
import { indexOfKey, keyAt } from "../../core/keys.js";
import { badInput, type Place, quote } from "../../core/refusal.js";
import { kindOf, type Unknowns } from "../../core/unknowns.js";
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
    const kinds = ITEM_KINDS.filter((kind) => naming[selectorOf(kind)] !== undefined);
    const hasEnds = from !== undefined && to !== undefined;
    if (key === undefined && kinds.length !== 1) {
      if (hasEnds && kinds.length === 0)
        return this.#byEnds(from, to, place) ?? refuseAbsent("edge", `${from}->${to}`, place);
      throw badInput("the row must name one item, by an unknown's key or by both ends", { place });
    }
    const [target, kind, item] =
      key === undefined
        ? this.#bySelector(kinds[0], naming[selectorOf(kinds[0])] as string, place)
        : this.#byKey(key, place);
    if (hasEnds && kind === "EDGE" && this.#graph && this.#pair(from, to) !== pairOfEdge(this.#graph, item)) {
      const fault = `${quote(target.name)} does not run from ${quote(from)} to ${quote(to)}`;
      throw badInput(fault, { key: target.name, place });
    }
    return target;
  }

  #byKey(key: string, place: Place): [Target, kind: ItemKind | null, item: number] {
    const unknown = indexOfKey(this.#unknowns.keys, key);
    if (unknown >= 0) return [targetOf(unknown, key), kindOf(this.#unknowns, unknown), this.#unknowns.item[unknown]];
    const holders = this.#tables.filter(({ keys }) => indexOfKey(keys, key) >= 0);
    const named = holders.map(({ kind }) => this.#bySelector(kind, key, place));
    const [from, to] = key.split("->");
    const byEnds = named.length === 0 && key === `${from}->${to}` ? this.#byEnds(from, to, place) : null;
    if (byEnds) named.push([byEnds, null, -1]);
    // Skipping such a row as certain would lose its value in silence.
    const renamed = named.find(([target]) => target.unknown >= 0)?.[0];
    if (!renamed) return named[0] ?? refuseAbsent("unknown or item", key, place);
    const fault = `no unknown has the key ${quote(key)}: that item's is ${quote(keyAt(this.#unknowns.keys, renamed.unknown))}`;
    throw badInput(fault, { key, place });
  }

  #bySelector(kind: ItemKind, key: string, place: Place): [Target, kind: ItemKind | null, item: number] {
    const table = this.#tables.find((candidate) => candidate.kind === kind);
    const item = table ? indexOfKey(table.keys, key) : -1;
    if (item < 0) refuseAbsent(nounOf(kind), key, place);
    const identity = `${kind} ${item}`;
    const [unknown] = this.#unknownsAt(identity);
    return [unknown === undefined ? { unknown: -1, name: key, identity, rows: 1 } : targetOf(unknown, key), kind, item];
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
