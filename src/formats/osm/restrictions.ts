import { type Adjacency, adjacency } from "../../core/algorithms/graph/adjacency.js";
import type { Graph, Roads, TurnRestrictions } from "../../core/algorithms/graph/graph.js";
import { indicesWhere } from "../../core/algorithms/indices-where.js";
import type { Profile } from "../../core/model/input.js";
import { indexOfKey, type Keys } from "../../core/model/keys.js";
import { firstOf, listsAny, MODES } from "./access.js";
import type { RelationMember, Tags } from "./osm-file.js";

/** A relation that restricts a profile's turns. A member's id is null unless it is the one of its role and right type. */
export interface Restriction {
  readonly id: number;
  readonly only: boolean;
  readonly from: number | null;
  readonly via: number | null;
  readonly to: number | null;
}

const [NONE, SEVERAL] = [-1, -2];

/** Null where the relation does not apply to the profile. */
export function restrictionOf(
  id: number,
  members: readonly RelationMember[],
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
  const numbers = (keys: Keys, role: "from" | "via" | "to"): Int32Array =>
    Int32Array.from(restrictions, (restriction) => indexOfKey(keys, String(restriction[role])));
  const vias = numbers(vertices, "via").map((via) => (via < 0 ? vertices.count : via));
  const atVia = adjacency(vertices.count + 1, vias, vias);
  const from = soleEdges(atVia, head, roads.way, numbers(roads.ways, "from"));
  const onto = soleEdges(atVia, tail, roads.way, numbers(roads.ways, "to"));
  const isUsable = (at: number): boolean => from[at] >= 0 && onto[at] >= 0;
  const usable = indicesWhere(restrictions.length, isUsable);
  return {
    turns: {
      from: usable.map((at) => from[at]),
      onto: usable.map((at) => onto[at]),
      only: Uint8Array.from(usable, (at) => Number(restrictions[at].only)),
    },
    unusable: restrictions.filter((_, at) => !isUsable(at)).map(({ id }) => id),
  };
}

/** For each restriction, the one edge of the way that it wants whose `end` is its via node; else a negative number. */
function soleEdges(
  { first, edge: restriction }: Adjacency,
  end: Int32Array,
  way: Int32Array,
  wanted: Int32Array,
): Int32Array {
  const found = new Int32Array(wanted.length).fill(NONE);
  for (let edge = 0; edge < end.length; edge++) {
    for (let at = first[end[edge]]; at < first[end[edge] + 1]; at++) {
      const own = restriction[at];
      if (wanted[own] === way[edge]) found[own] = found[own] === NONE ? edge : SEVERAL;
    }
  }
  return found;
}
