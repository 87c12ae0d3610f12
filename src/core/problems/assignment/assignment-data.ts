import type { WeightedGraph } from "../../algorithms/graph/graph.js";
import type { FileInput, Goal, GraphInput } from "../../model/input.js";
import type { Keys } from "../../model/keys.js";
import type { Definition } from "../../model/problem.js";
import { badInput } from "../../model/refusal.js";
import type { Sources, VertexNumber } from "../../model/sources.js";
import { LARGEST_WEIGHT, UNAVAILABLE } from "../../model/values.js";
import { placeNumbers } from "../../model/vertex-numbers.js";

export interface AssignmentInput {
  readonly graph: GraphInput;
  readonly goal?: Goal | null;
  readonly leftCapacity?: number | null;
  readonly rightCapacity?: number | null;
  /** Exceptions to those two. */
  readonly capacities?: readonly CapacityInput[] | null;
  readonly capacitiesFile?: FileInput | null;
}

/** One of `left` and `right`. */
export interface CapacityInput {
  readonly left?: string | null;
  readonly right?: string | null;
  readonly capacity: number;
}

export interface AssignmentData {
  readonly graph: WeightedGraph & { readonly rightVertices: Keys };
  readonly goal: Goal;
  readonly left: SideCapacities;
  readonly right: SideCapacities;
}

export interface SideCapacities {
  /** Each vertex's. */
  readonly capacity: Float64Array;
  /** That of a vertex which was given none. */
  readonly usual: number;
}

export interface AssignmentListing {
  /** Ascending. */
  readonly edges: Int32Array;
}

export async function defineAssignment(input: AssignmentInput, sources: Sources): Promise<Definition<AssignmentData>> {
  const reading = await sources.graph(input.graph, { weights: "signed", direction: "bipartite" });
  const graph = {
    ...(reading.graph as WeightedGraph),
    rightVertices: reading.graph.rightVertices ?? reading.graph.vertices,
  };
  const rows = [
    ...(input.capacities ?? []).map(rowOf),
    ...(input.capacitiesFile ? await sources.vertexNumbers(input.capacitiesFile, ["left", "right"], "capacity") : []),
  ];
  const sideOf = (side: "left" | "right", vertices: Keys): SideCapacities => {
    const usual = input[`${side}Capacity`] ?? 1;
    const fault = capacityFault(usual);
    if (fault) throw badInput(`\`${side}Capacity\` ${fault}`);
    const capacity = new Float64Array(vertices.count).fill(usual);
    const own = rows.filter(({ column }) => column === side);
    placeNumbers(own, vertices, capacity, { vertex: `${side} vertex`, number: "capacity", fault: capacityFault });
    return { capacity, usual };
  };
  const [left, right] = [sideOf("left", graph.vertices), sideOf("right", graph.rightVertices)];
  return { data: { graph, goal: input.goal ?? "MINIMIZE", left, right }, placeOf: reading.placeOf };
}

/** As `UnknownRules.fault` has it. */
export function revealedCapacityFault(_: number, value: number): string | null {
  return value === UNAVAILABLE ? null : capacityFault(value);
}

function capacityFault(capacity: number): string | null {
  if (Number.isInteger(capacity) && capacity >= 0 && capacity <= LARGEST_WEIGHT) return null;
  return `cannot be ${capacity}: a capacity is a whole number, at least 0`;
}

function rowOf({ left, right, capacity }: CapacityInput, index: number): VertexNumber {
  const place = { label: `capacities[${index}]` };
  const key = left ?? right;
  if (key == null || (left != null && right != null)) {
    throw badInput("a capacity needs exactly one of `left` and `right`", { key: key ?? undefined, place });
  }
  return { column: left == null ? "right" : "left", key, number: capacity, place };
}
