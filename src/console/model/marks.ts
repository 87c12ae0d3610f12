import type { ItemKind } from "../../core/model/items.js";
import { unpack } from "../../core/model/pack.js";
import type { ChosenItems } from "../../core/model/problem.js";
import { kindOf } from "../../core/model/unknowns.js";
import { UNAVAILABLE, type Values } from "../../core/model/values.js";
import type { LinearProgramListing } from "../../core/problems/linear-program/linear-program.js";
import {
  type MatroidBasisData,
  type MatroidBasisListing,
  slotKey,
} from "../../core/problems/matroid-basis/basis-data.js";
import type { MaxFlowListing } from "../../core/problems/max-flow/flow-data.js";
import type { VertexCutListing } from "../../core/problems/vertex-cut/cut-instance.js";
import { formatNumber } from "../parts/format.js";
import type { ItemAddress, Model, Pin } from "./contents.js";

/** What stands out in a picture or a table. */
export interface Marks {
  readonly unknowns: readonly UnknownMark[];
  readonly pins: readonly Pin[];
  readonly solution?: Highlight;
  /** Drawn dotted beside the solution: its proof, its rival or its predecessor. */
  readonly aside?: Highlight;
  readonly detail?: Detail;
  /** Whether the values are a what-if's, and so have not been revealed. */
  readonly isTrial?: boolean;
}

export interface UnknownMark extends ItemAddress {
  readonly state: "unknown" | "revealed" | "unavailable";
  /** NaN while it has none. */
  readonly value: number;
}

export interface Highlight extends ChosenItems {
  readonly name: string;
}

/** A table's further column, for the items of a solution. */
export interface Detail {
  readonly name: string;
  readonly kind: ItemKind;
  readonly byItem: ReadonlyMap<number, string>;
}

interface Look {
  readonly name: string;
  extras?(listing: never, model: Model): Pick<Marks, "aside" | "detail">;
}

const LOOKS: Record<string, Look> = {
  "shortest-path": { name: "Route" },
  "route-table": { name: "Route" },
  "spanning-tree": { name: "Forest" },
  "connected-vertex-cover": { name: "Cover" },
  "bipartite-matching": { name: "Matched" },
  "matroid-basis": {
    name: "Basis",
    extras: ({ elements, slots }: MatroidBasisListing, { instance }) =>
      slots
        ? {
            detail: detailOf("Slot", "ELEMENT", elements, (at) =>
              slotKey(instance.data as MatroidBasisData, slots[at]),
            ),
          }
        : {},
  },
  "vertex-cut": {
    name: "Cut",
    extras: (listing: VertexCutListing, model) => ({
      aside: { name: "Disjoint paths", kind: "EDGE", items: edgesAlong(listing, model) },
    }),
  },
  "max-flow": {
    name: "Flow",
    extras: ({ edges, amounts, cut }: MaxFlowListing) => ({
      aside: { name: "Bottleneck", kind: "EDGE", items: cut },
      detail: detailOf("Carries", "EDGE", edges, (at) => formatNumber(Math.abs(amounts[at]))),
    }),
  },
  "linear-program": {
    name: "Not zero",
    extras: ({ values }: LinearProgramListing) => ({
      detail: detailOf("Value", "VARIABLE", values.keys(), (at) => formatNumber(values[at])),
    }),
  },
};

export function unpackText<Data>(base64: string): Data {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return unpack(bytes);
}

export function listingOf(solution: { readonly packedListing: string | null } | null | undefined): unknown {
  return solution?.packedListing ? unpackText(solution.packedListing) : null;
}

export function highlightOf({ problem }: Model, listing: unknown, name?: string): Highlight | undefined {
  return listing ? { ...problem.chosen(listing), name: name ?? LOOKS[problem.name]?.name ?? "Solution" } : undefined;
}

export function marksOf(model: Model, values: Values | null, listing: unknown = null): Marks {
  const { unknowns } = model.instance;
  return {
    pins: model.pins,
    unknowns: Array.from(unknowns.item, (item, unknown) => {
      const value = values?.[unknown] ?? Number.NaN;
      const state = Number.isNaN(value) ? "unknown" : value === UNAVAILABLE ? "unavailable" : "revealed";
      return { kind: kindOf(unknowns, unknown), item, state, value };
    }),
    solution: highlightOf(model, listing),
    ...(listing ? LOOKS[model.problem.name]?.extras?.(listing as never, model) : {}),
  };
}

function detailOf(name: string, kind: ItemKind, items: Iterable<number>, textAt: (at: number) => string): Detail {
  return { name, kind, byItem: new Map(Array.from(items, (item, at) => [item, textAt(at)])) };
}

/** The paths share only their ends, so a vertex inside one has a single successor. */
function edgesAlong({ pathStart, pathVertices }: VertexCutListing, { graph }: Model): Int32Array {
  if (!graph) return new Int32Array();
  const { tail, head, vertices, directed } = graph;
  const steps = new Set<number>();
  for (let path = 0; path + 1 < pathStart.length; path++) {
    for (let at = pathStart[path] + 1; at < pathStart[path + 1]; at++) {
      steps.add(pathVertices[at - 1] * vertices.count + pathVertices[at]);
    }
  }
  const isStep = (from: number, to: number): boolean => steps.has(from * vertices.count + to);
  return Int32Array.from(tail.keys()).filter(
    (e) => isStep(tail[e], head[e]) || (!directed && isStep(head[e], tail[e])),
  );
}
