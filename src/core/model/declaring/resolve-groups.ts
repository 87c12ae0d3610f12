import { adjacency } from "../../algorithms/graph/adjacency.js";
import type { Graph } from "../../algorithms/graph/graph.js";
import { vertexKeyOf } from "../../algorithms/graph/vertex-aliases.js";
import { edgesOfRoad, edgesOfWays } from "../../maps/roads.js";
import type { GroupInput, UnknownInput } from "../input.js";
import { type ItemTable, itemAt } from "../items.js";
import { checkKey } from "../key.js";
import { indexOfKey, KeysBuilder, keyAt } from "../keys.js";
import { badInput, type Place, quote, Refusal } from "../refusal.js";
import { type Unknowns, unknownOfItem } from "../unknowns.js";
import type { Warning } from "../warning.js";
import { resolveUnknowns } from "./resolve-unknowns.js";

export interface GroupOptions {
  /** By edge, the keys that unknowns had in the revision before. An unknown that a group declares again keeps its key. */
  readonly keptKeys?: ReadonlyMap<number, string>;
  /** The most members that all groups together may name. */
  readonly mostMembers?: number;
  warn?(warning: Warning): void;
}

/** As `resolveUnknowns`, and then declares the groups, with those of their members that are no unknowns yet. */
export function resolveWithGroups(
  inputs: readonly UnknownInput[],
  groupInputs: readonly GroupInput[],
  tables: readonly ItemTable[],
  options: GroupOptions = {},
): Unknowns {
  const named = resolveUnknowns(inputs, tables);
  if (groupInputs.length === 0) return named;
  const keys = new KeysBuilder();
  const definitions = groupInputs.map(({ place, ...input }, group) => {
    const key = checkKey(input.key, "the group's key", place);
    if (keys.intern(key) !== group) throw badInput(`group ${quote(key)} is declared twice`, { key, place });
    return { ...input, key };
  });
  const table = tables.find(({ kind, unknown }) => kind === "EDGE" && unknown);
  const finder = new MemberFinder(table);
  const { mostMembers = Infinity } = options;
  let memberCount = 0;
  const edges = definitions.map((definition, group) => {
    const found = finder.edgesOf(definition, groupInputs[group].place);
    memberCount += found.length + (definition.unknowns?.length ?? 0);
    if (memberCount <= mostMembers) return found;
    const { key } = definition;
    const message = `with group ${quote(key)}, the groups have ${memberCount} members, more than the limit of ${mostMembers}`;
    throw new Refusal("LIMIT_EXCEEDED", message, { key });
  });
  const declared = table ? declareMembers(table, named, definitions, edges, options) : [];
  const unknowns = declared.length > 0 ? resolveUnknowns([...inputs, ...declared], tables) : named;
  const unknownOf = unknownOfItem(unknowns, "EDGE", table?.keys.count ?? 0);
  const members = definitions.map((definition, group) => {
    const [{ key }, { place }] = [definition, groupInputs[group]];
    if (indexOfKey(unknowns.keys, key) >= 0) throw groupRefusal(key, "has the key of an unknown", place);
    const all = new Set([
      ...unknownsNamedBy(definition, unknowns, place),
      ...edges[group].map((edge) => unknownOf[edge]),
    ]);
    if (all.size === 0) throw groupRefusal(key, "has no members", place);
    return [...all];
  });
  const firstMember = new Int32Array(members.length + 1);
  for (const [group, list] of members.entries()) firstMember[group + 1] = firstMember[group] + list.length;
  const member = Int32Array.from(members.flat());
  return { ...unknowns, groups: { keys: keys.finish(), firstMember, member, definitions, firstDeclared: named.count } };
}

function groupRefusal(key: string, fault: string, place?: Place): Refusal {
  return badInput(`group ${quote(key)} ${fault}`, { key, place });
}

function unknownsNamedBy({ key, unknowns: names }: GroupInput, unknowns: Unknowns, place?: Place): number[] {
  return (names ?? []).map((name) => {
    const unknown = indexOfKey(unknowns.keys, name.normalize());
    if (unknown < 0) throw groupRefusal(key, `names ${quote(name)}, which is not an unknown`, place);
    return unknown;
  });
}

class MemberFinder {
  readonly #graph: Graph | undefined;
  #edgesAt?: (vertex: string) => number[] | null;

  constructor(table: ItemTable | undefined) {
    this.#graph = table?.graph;
  }

  edgesOf({ key, edges, edgesAt, ways, road }: GroupInput, place?: Place): number[] {
    if (!edges?.length && !edgesAt?.length && !ways?.length && road == null) return [];
    const graph = this.#graph;
    if (!graph) throw groupRefusal(key, "names edges, but none can be unknown in this problem: use `unknowns`", place);
    const lacks = (noun: string, name: string): never => {
      throw groupRefusal(key, `names the ${noun} ${quote(name)}, which the graph lacks`, place);
    };
    const byKey = (name: string): number => {
      const edge = indexOfKey(graph.edges, name.normalize());
      return edge >= 0 ? edge : lacks("edge", name);
    };
    const atVertex = (name: string): number[] => {
      this.#edgesAt ??= incidence(graph);
      return (
        this.#edgesAt(vertexKeyOf(graph, name.normalize(), `in group ${quote(key)}, the vertex`, place)) ??
        lacks("vertex", name)
      );
    };
    const ofMap = (): number[] => [
      ...(ways?.length ? edgesOfWays(graph, ways) : []),
      ...(road == null ? [] : edgesOfRoad(graph, road)),
    ];
    return [...(edges ?? []).map(byKey), ...(edgesAt ?? []).flatMap(atVertex), ...asGroup(key, place, ofMap)];
  }
}

function asGroup(key: string, place: Place | undefined, find: () => number[]): number[] {
  try {
    return find();
  } catch (error) {
    throw error instanceof Refusal ? badInput(`group ${quote(key)}: ${error.message}`, { key, place }) : error;
  }
}

/** In a bipartite graph a key may name a vertex on each side, and then means both. */
function incidence({ vertices, rightVertices, tail, head }: Graph): (key: string) => number[] | null {
  const heads = rightVertices ?? vertices;
  const sides = [
    { keys: vertices, arcs: adjacency(vertices.count, tail, head) },
    { keys: heads, arcs: adjacency(heads.count, head, tail) },
  ];
  return (key) => {
    const found = sides.flatMap(({ keys, arcs }) => {
      const vertex = indexOfKey(keys, key);
      return vertex < 0 ? [] : [[...arcs.edge.subarray(arcs.first[vertex], arcs.first[vertex + 1])]];
    });
    return found.length > 0 ? found.flat().sort((a, b) => a - b) : null;
  };
}

/** Each member that is no unknown yet, with the promises of the first group that holds it. */
function declareMembers(
  table: ItemTable,
  named: Unknowns,
  definitions: readonly GroupInput[],
  edges: readonly number[][],
  { keptKeys, warn }: GroupOptions,
): UnknownInput[] {
  const unknownOf = unknownOfItem(named, "EDGE", table.keys.count);
  const declarer = new Map<number, GroupInput>();
  edges.forEach((list, group) => {
    for (const edge of list) if (unknownOf[edge] < 0 && !declarer.has(edge)) declarer.set(edge, definitions[group]);
  });
  const kept = new Set([...declarer.keys()].map((edge) => keptKeys?.get(edge)));
  const keyFor = (edge: number): string => {
    const earlier = keptKeys?.get(edge);
    if (earlier !== undefined && indexOfKey(named.keys, earlier) < 0) return earlier;
    const { key, from, to } = itemAt(table, edge);
    if (!kept.has(key) && indexOfKey(named.keys, key) < 0) return key;
    const byEnds = `${from}->${to}`;
    warn?.({ message: `the edge ${quote(key)} is the unknown ${quote(byEnds)}, as another unknown has its key`, key });
    return byEnds;
  };
  return [...declarer].map(([edge, group]) => ({
    key: keyFor(edge),
    edge: keyAt(table.keys, edge),
    ...promisesOf(group, table, edge),
    canBeUnavailable: group.canBeUnavailable,
    place: { label: `group ${quote(group.key)}` },
  }));
}

function promisesOf(group: GroupInput, { weight, keys }: ItemTable, edge: number): Pick<UnknownInput, "min" | "max"> {
  const { key, minFactor, maxFactor } = group;
  if (minFactor == null && maxFactor == null) return {};
  const listed = weight?.[edge] ?? Number.NaN;
  if (Number.isNaN(listed)) {
    throw groupRefusal(key, `has a \`minFactor\` or \`maxFactor\`, but ${quote(keyAt(keys, edge))} lists no weight`);
  }
  const [least, most] = [minFactor, maxFactor].map((factor) => (factor == null ? null : factor * listed));
  return listed < 0 ? { min: most, max: least } : { min: least, max: most };
}
