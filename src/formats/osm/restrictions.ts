import { type Adjacency, adjacency } from "../../core/algorithms/graph/adjacency.js";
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
  const [entering, leaving] = [adjacency(vertices.count, head, tail), adjacency(vertices.count, tail, head)];
  const soleEdge = ({ first, edge }: Adjacency, via: number | null, wayId: number | null): number => {
    const [vertex, way] = [indexOfKey(vertices, String(via)), indexOfKey(roads.ways, String(wayId))];
    if (vertex < 0) return -1;
    const found = edge.subarray(first[vertex], first[vertex + 1]).filter((own) => roads.way[own] === way);
    return found.length === 1 ? found[0] : -1;
  };
  const [from, onto, only, unusable]: number[][] = [[], [], [], []];
  for (const restriction of restrictions) {
    const { via } = restriction;
    const pair = [soleEdge(entering, via, restriction.from), soleEdge(leaving, via, restriction.to)];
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
