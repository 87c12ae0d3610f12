import type { Graph, GraphReading } from "../algorithms/graph/graph.js";
import { refuseMissingWeights } from "../model/declaring/define-instance.js";
import { type ItemTable, itemAt } from "../model/items.js";
import type { Definition, Instance, Problem } from "../model/problem.js";
import { badInput, quote } from "../model/refusal.js";
import type { Sources } from "../model/sources.js";
import type { Warning } from "../model/warning.js";
import { carryDeclarations, type DeclarationEdits } from "./carry-declarations.js";
import { warnOfDroppedRoads } from "./dropped-roads.js";
import { type EdgeEdits, type EditedGraph, editGraph } from "./edit-graph.js";
import { type ItemMap, inverted, matchItems } from "./match-items.js";

export interface RevisionEdits extends EdgeEdits {
  /** The problem's input, with its graph left out unless `replacesData`. */
  readonly input: unknown;
  readonly replacesData: boolean;
  /** A table of unknowns is read once the items are known. */
  declarations(tables: readonly ItemTable[]): Promise<DeclarationEdits>;
  /** The most members that all groups together may name. */
  readonly mostMembers?: number;
  warn(warning: Warning): void;
}

export interface Revised extends Instance {
  /** Each item's number in the revision before. */
  readonly origins: ItemMap;
}

/** The next revision of an instance, or a refusal. Its data is the earlier one itself where only declarations change. */
export async function reviseInstance(
  problem: Problem,
  earlier: Instance,
  revising: RevisionEdits,
  sources: Sources,
): Promise<Revised> {
  const { definition, edgeOrigin } = await reviseData(problem, earlier.data, revising, sources);
  const before = problem.items(earlier.data);
  const after = problem.items(definition.data);
  const origins = matchItems(before, after, edgeOrigin);
  const successors: ItemMap = {};
  for (const { kind, keys } of before) successors[kind] = inverted(origins[kind] ?? new Int32Array(), keys.count);
  const { warn, mostMembers = Infinity } = revising;
  const carrying = { unknowns: earlier.unknowns, before, after, successors };
  const unknowns = carryDeclarations(carrying, await revising.declarations(after), { warn, mostMembers });
  for (const table of after) refuseMissingWeights(table, unknowns, definition);
  if (revising.replacesData) warnOfMovedEdges(before, after, origins, warn);
  if (revising.replacesData) warnOfDroppedRoads(carrying, warn);
  return { data: definition.data, unknowns, origins };
}

async function reviseData(
  problem: Problem,
  data: unknown,
  { input, replacesData, removeEdges, setEdges }: RevisionEdits,
  sources: Sources,
): Promise<{ definition: Definition<unknown>; edgeOrigin?: Int32Array }> {
  if (removeEdges.length + setEdges.length === 0) {
    return { definition: replacesData ? await problem.define(input, sources) : { data } };
  }
  const { graph } = data as { graph?: Graph };
  if (!graph) throw badInput("edits of edges apply to graphs: revise a matroid or a linear program by `problem`");
  const stored: GraphReading = { graph, placeOf: () => ({ label: "the revision before" }) };
  let edited: EditedGraph | undefined;
  const definition = await problem.define(input, {
    ...sources,
    async graph(given, needs) {
      edited = editGraph(replacesData ? await sources.graph(given, needs) : stored, { removeEdges, setEdges }, needs);
      return edited;
    },
  });
  return { definition, edgeOrigin: replacesData ? undefined : edited?.origin };
}

/** A key of its own makes an edge the same wherever it lies, but some exports number their rows in such a column. */
function warnOfMovedEdges(
  before: readonly ItemTable[],
  after: readonly ItemTable[],
  { EDGE: origin }: ItemMap,
  warn: (warning: Warning) => void,
): void {
  const [old, now] = [before, after].map((tables) => tables.find(({ kind }) => kind === "EDGE"));
  if (!old?.graph || !now?.graph || !origin) return;
  const ends = matchItems(vertexTables(old.graph), vertexTables(now.graph)) as Record<"LEFT" | "RIGHT", Int32Array>;
  const [then, { tail, head, directed }] = [old.graph, now.graph];
  const moved = [...origin.keys()].filter((edge) => {
    if (origin[edge] < 0) return false;
    const [from, to] = [ends.LEFT[tail[edge]], ends.RIGHT[head[edge]]];
    const [oldFrom, oldTo] = [then.tail[origin[edge]], then.head[origin[edge]]];
    return !(from === oldFrom && to === oldTo) && !(!(directed && then.directed) && from === oldTo && to === oldFrom);
  });
  if (moved.length === 0) return;
  const { key } = itemAt(now, moved[0]);
  const others = moved.length > 1 ? ` and ${moved.length - 1} more keep their keys` : " keeps its key";
  warn({ message: `the edge ${quote(key)}${others} between other ends, and values and unknowns follow the keys`, key });
}

function vertexTables({ vertices, rightVertices }: Graph): ItemTable[] {
  return [
    { kind: "LEFT", keys: vertices, weight: null },
    { kind: "RIGHT", keys: rightVertices ?? vertices, weight: null },
  ];
}
