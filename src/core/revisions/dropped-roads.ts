import { indicesWhere } from "../algorithms/indices-where.js";
import { graphAmong } from "../model/items.js";
import { keyAt } from "../model/keys.js";
import { quote } from "../model/refusal.js";
import { unknownOfItem } from "../model/unknowns.js";
import type { Warning } from "../model/warning.js";
import type { Carrying } from "./carry-declarations.js";

const EXAMPLES = 3;

/**
 * Nobody chooses a map's keys, and a mapper who adds a junction changes some. So a newer export says which edges it
 * lacks, with those that were unknowns apart.
 */
export function warnOfDroppedRoads({ unknowns, before, successors }: Carrying, warn: (warning: Warning) => void): void {
  const [graph, successor] = [graphAmong(before), successors.EDGE];
  if (!graph?.roads || !successor) return;
  const unknownOf = unknownOfItem(unknowns, "EDGE", successor.length);
  const warnOf = (wereUnknown: boolean, role: string, outcome: string): void => {
    const gone = indicesWhere(successor.length, (edge) => successor[edge] < 0 && unknownOf[edge] >= 0 === wereUnknown);
    if (gone.length === 0) return;
    const keys = Array.from(gone.subarray(0, EXAMPLES), (edge) => keyAt(graph.edges, edge));
    const examples = `${keys.map(quote).join(", ")}${gone.length > EXAMPLES ? ", …" : ""}`;
    const counted = `${gone.length} ${role} ${gone.length === 1 ? "edge" : "edges"}`;
    warn({ message: `the new map lacks ${counted} (${examples}): ${outcome}`, key: keys[0] });
  };
  warnOf(
    true,
    "unknown",
    "their values and speeds are dropped, and only a group's `available` and `factor` carry over",
  );
  warnOf(false, "certain", "any surprises on them are dropped");
}
