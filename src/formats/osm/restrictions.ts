import type { Graph, Roads, TurnRestrictions } from "../../core/algorithms/graph/graph.js";
import type { Profile } from "../../core/model/input.js";
import { indexOfKey } from "../../core/model/keys.js";
import { firstOf, listsAny, MODES } from "./access.js";
import type { Member, Tags } from "./osm-file.js";

/** A relation that restricts a profile's turns. A member's id is null unless it is the one of its role and right type. */
export interface Restriction {
  readonly id: number;
  readonly only: boolean;
  readonly from: number | null;
  readonly via: number | null;
  readonly to: number | null;
}

/** Null where the relation does not apply to the profile. */
export function restrictionOf(
  id: number,
  members: readonly Member[],
  tags: Tags,
  profile: Profile,
): Restriction | null {
  if (profile === "FOOT" || tags.get("type") !== "restriction") return null;
  const modes = MODES[profile];
  const value = firstOf(tags, [...modes.map((mode) => `restriction:${mode}`), "restriction"]) ?? "";
  if (!/^(no|only)_/.test(value) || value.endsWith("_on_red") || listsAny(tags.get("except") ?? "", modes)) return null;
  const sole = (role: string, type: string): number | null => {
    const found = members.filter((member) => member.role === role);
    return found.length === 1 && found[0].type === type ? found[0].id : null;
  };
  const only = value.startsWith("only_");
  return { id, only, from: sole("from", "way"), via: sole("via", "node"), to: sole("to", "way") };
}

/** The restrictions as pairs of edges, and the ids of those that name no single pair. */
export function findTurns(
  { vertices, tail, head }: Graph,
  roads: Roads,
  restrictions: readonly Restriction[],
): { turns: TurnRestrictions; unusable: number[] } {
  const vias = restrictions.map(({ via }) => indexOfKey(vertices, String(via)));
  const [entering, leaving] = [head, tail].map((end) => edgesAt(vias, end, vertices.count));
  const soleEdge = (edges: readonly number[] | undefined, wayId: number | null): number => {
    const way = indexOfKey(roads.ways, String(wayId));
    const found = edges?.filter((edge) => roads.way[edge] === way);
    return found?.length === 1 ? found[0] : -1;
  };
  const [from, onto, only, unusable]: number[][] = [[], [], [], []];
  for (const [index, restriction] of restrictions.entries()) {
    const via = vias[index];
    const pair = [soleEdge(entering.get(via), restriction.from), soleEdge(leaving.get(via), restriction.to)];
    if (pair.includes(-1)) {
      unusable.push(restriction.id);
      continue;
    }
    from.push(pair[0]);
    onto.push(pair[1]);
    only.push(Number(restriction.only));
  }
  return { turns: { from: Int32Array.from(from), onto: Int32Array.from(onto), only: Uint8Array.from(only) }, unusable };
}

/** For each of these vertices, the edges that have it as this end. */
function edgesAt(wanted: readonly number[], end: Int32Array, vertexCount: number): Map<number, number[]> {
  const isWanted = new Uint8Array(vertexCount);
  for (const vertex of wanted) if (vertex >= 0) isWanted[vertex] = 1;
  const edges = new Map<number, number[]>();
  for (let edge = 0; edge < end.length; edge++) {
    if (isWanted[end[edge]] && !edges.get(end[edge])?.push(edge)) edges.set(end[edge], [edge]);
  }
  return edges;
}
