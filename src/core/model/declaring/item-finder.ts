import { EdgesByEnds } from "../../algorithms/graph/edges-by-ends.js";
import type { Graph } from "../../algorithms/graph/graph.js";
import { vertexKeyOf } from "../../algorithms/graph/vertex-aliases.js";
import type { UnknownInput } from "../input.js";
import { type ItemKind, type ItemTable, SHOWN_KINDS, type ShownKind, shownKind } from "../items.js";
import { checkKey } from "../key.js";
import { indexOfKey, keyAt } from "../keys.js";
import { badInput, type Place, quote } from "../refusal.js";

export interface FoundItem {
  readonly table: ItemTable;
  readonly index: number;
  /** The item's key, or `from->to` where those named it. */
  readonly name: string;
}

/** Finds the one item that an unknown's selector names. */
export class ItemFinder {
  readonly #tables: readonly ItemTable[];
  #byEnds: EdgesByEnds | undefined;

  constructor(tables: readonly ItemTable[]) {
    this.#tables = tables;
  }

  find(input: UnknownInput, place: Place): FoundItem {
    const found = this.#findShown(input, place);
    if (input.of !== "CAPACITY") return found;
    const table = this.#tables.find(({ kind }) => kind === "CAPACITY");
    if (table && found.table.kind === "EDGE") return { ...found, table };
    const fault = `${quote(found.name)} takes no \`of\`: only an edge in a transport has a capacity beside its weight`;
    throw badInput(fault, { key: found.name, place });
  }

  #findShown(input: UnknownInput, place: Place): FoundItem {
    const { from, to } = input;
    const kinds = SHOWN_KINDS.filter((kind) => input[selectorOf(kind)] != null);
    if (from != null && to != null && kinds.length === 0) return this.#findByEnds(from, to, place);
    if (from == null && to == null && kinds.length === 1) return this.#findByKey(input, kinds[0], place);
    throw badInput(`an unknown names exactly one item, by ${this.#selectors()}`, { place });
  }

  #findByKey(input: UnknownInput, kind: ItemKind, place: Place): FoundItem {
    const selector = selectorOf(kind);
    const table = this.#unknowable(kind, place);
    const key = checkKey(input[selector] ?? "", selector, place);
    const graph = table.graph ? undefined : this.#tables.find((other) => other.graph)?.graph;
    const index = indexOfKey(table.keys, vertexKeyOf(graph, key, selector, place));
    if (index < 0) throw badInput(`the instance has no ${nounOf(kind)} ${quote(key)}`, { key, place });
    return { table, index, name: key };
  }

  #findByEnds(fromText: string, toText: string, place: Place): FoundItem {
    const table = this.#unknowable("EDGE", place);
    const graph = table.graph as Graph;
    const [from, to] = [checkKey(fromText, "from", place), checkKey(toText, "to", place)];
    const name = `${from}->${to}`;
    this.#byEnds ??= new EdgesByEnds(graph);
    const edges = this.#byEnds.between(
      indexOfKey(graph.vertices, vertexKeyOf(graph, from, "from", place)),
      indexOfKey(graph.rightVertices ?? graph.vertices, vertexKeyOf(graph, to, "to", place)),
    );
    if (edges.length === 1) return { table, index: edges[0], name };
    const ends = `from ${quote(from)} to ${quote(to)}`;
    if (edges.length === 0) throw badInput(`the instance has no edge ${ends}`, { key: name, place });
    const keys = edges.slice(0, 5).map((edge) => quote(keyAt(graph.edges, edge)));
    throw badInput(`parallel edges run ${ends} (${keys.join(", ")}): name one by \`edge\``, { key: name, place });
  }

  #unknowable(kind: ItemKind, place: Place): ItemTable {
    const table = this.#tables.find((candidate) => candidate.kind === kind && candidate.unknown);
    if (table) return table;
    throw badInput(`no ${nounOf(kind)} can be unknown in this problem: name an item by ${this.#selectors()}`, {
      place,
    });
  }

  #selectors(): string {
    return this.#tables
      .filter((table) => table.unknown && table.kind !== "CAPACITY")
      .map(({ kind }) => (kind === "EDGE" ? "`edge`, or `from` with `to`" : `\`${selectorOf(kind)}\``))
      .join(", or ");
  }
}

export function selectorOf(kind: ItemKind): Lowercase<ShownKind> {
  return shownKind(kind).toLowerCase() as Lowercase<ShownKind>;
}

export function nounOf(kind: ItemKind): string {
  if (kind === "CAPACITY") return "edge's capacity";
  return kind === "LEFT" || kind === "RIGHT" ? `${selectorOf(kind)} vertex` : selectorOf(kind);
}
