import { keyAt } from "../../model/keys.js";
import type { Graph } from "./graph.js";

/** 1 for each edge whose key is only its row's number, or that number and a prime for the way back. */
export function numberedEdges({ edges, numbered }: Graph): Uint8Array {
  if (numbered instanceof Uint8Array) return numbered;
  const flags = new Uint8Array(edges.count);
  if (numbered !== undefined || !edges.spelled) return flags.fill(numbered === false ? 0 : 1);
  // Release 0.1.0 did not note it. A key that is taken for a row's number goes by its ends, and so never moves.
  for (let edge = 0, row = 0; edge < edges.count; edge++) {
    const key = keyAt(edges, edge);
    if (edge === 0 || key !== `${keyAt(edges, edge - 1)}'`) row++;
    flags[edge] = key === `${row}` || key === `${row}'` ? 1 : 0;
  }
  return flags;
}

/** The form in which a graph keeps those flags. */
export function asNumbered(flags: Uint8Array): boolean | Uint8Array {
  return flags.includes(flags[0] ? 0 : 1) ? flags : flags[0] === 1;
}
