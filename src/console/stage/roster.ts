import type { Graph } from "../../core/algorithms/graph/graph.js";
import { type ItemAddress, itemId, keyOfItem, type ShownContents } from "../model/contents.js";
import type { Marks, UnknownMark } from "../model/marks.js";

export type RosterSide = "LEFT" | "RIGHT";

interface RosterVertex {
  readonly key: string;
  /** How many pairs it has. Null without a solution. */
  readonly load: number | null;
  readonly capacity: number | null;
  readonly state?: UnknownMark["state"];
  readonly isLit: boolean;
}

interface RosterPair {
  readonly edge: number;
  readonly weight: number | null;
  readonly state?: UnknownMark["state"];
  readonly isChosen: boolean;
  readonly isAside: boolean;
  readonly isPinned: boolean;
  readonly isLit: boolean;
  /** Whether it or one of its ends is unavailable. */
  readonly isAbsent: boolean;
}

/** What a grid's cells and headings say, looked up by their row and column. */
export class Roster {
  readonly #contents: ShownContents;
  readonly #columns: number;
  readonly #edges = new Map<number, number>();
  readonly #loads: Map<string, number> | null;
  readonly #marked: Map<string, UnknownMark>;
  readonly #lit: Set<string>;
  readonly #chosen: Set<number>;
  readonly #aside: Set<number>;
  readonly #pinned: Set<number>;

  constructor(contents: ShownContents, { tail, head, rightVertices }: Graph, marks: Marks) {
    this.#contents = contents;
    this.#columns = rightVertices?.count ?? 0;
    this.#marked = new Map(marks.unknowns.map((mark) => [itemId(mark), mark]));
    this.#lit = new Set(marks.lit?.map(itemId));
    this.#chosen = new Set(marks.solution?.items);
    this.#aside = new Set(marks.aside?.kind === "EDGE" ? marks.aside.items : []);
    this.#pinned = new Set(marks.pinned);
    // Of parallel edges, a cell shows the one that is chosen.
    for (const edges of [tail.keys(), this.#aside, this.#chosen]) {
      for (const edge of edges) this.#edges.set(tail[edge] * this.#columns + head[edge], edge);
    }
    this.#loads = marks.solution ? new Map() : null;
    for (const edge of this.#chosen) {
      for (const end of [itemId({ kind: "LEFT", item: tail[edge] }), itemId({ kind: "RIGHT", item: head[edge] })]) {
        this.#loads?.set(end, (this.#loads.get(end) ?? 0) + 1);
      }
    }
  }

  vertex(kind: RosterSide, item: number): RosterVertex {
    const id = itemId({ kind, item });
    return {
      key: keyOfItem(this.#contents, { kind, item }),
      load: this.#loads && (this.#loads.get(id) ?? 0),
      capacity: this.#weightOf({ kind, item }),
      state: this.#marked.get(id)?.state,
      isLit: this.#lit.has(id),
    };
  }

  pair(left: number, right: number): RosterPair | null {
    const edge = this.#edges.get(left * this.#columns + right);
    if (edge === undefined) return null;
    const ids = [
      itemId({ kind: "EDGE", item: edge }),
      itemId({ kind: "LEFT", item: left }),
      itemId({ kind: "RIGHT", item: right }),
    ];
    return {
      edge,
      weight: this.#weightOf({ kind: "EDGE", item: edge }),
      state: this.#marked.get(ids[0])?.state,
      isChosen: this.#chosen.has(edge),
      isAside: this.#aside.has(edge),
      isPinned: this.#pinned.has(edge),
      isLit: this.#lit.has(ids[0]),
      isAbsent: ids.some((id) => this.#marked.get(id)?.state === "unavailable"),
    };
  }

  /** A cell for a spreadsheet: the chosen pairs where there is a solution, and else all that are possible. */
  entry(left: number, right: number): string | number | null {
    const pair = this.pair(left, right);
    if (this.#loads) return pair?.isChosen ? "x" : null;
    return pair && (pair.weight ?? "x");
  }

  #weightOf(address: ItemAddress): number | null {
    const listed = this.#contents.tables.find(({ kind }) => kind === address.kind)?.weight?.[address.item];
    const value = this.#marked.get(itemId(address))?.value ?? Number.NaN;
    return listed === undefined ? null : Number.isFinite(value) ? value : listed;
  }
}
