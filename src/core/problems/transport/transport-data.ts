import type { WeightedGraph } from "../../algorithms/graph/graph.js";
import { vertexKeyOf } from "../../algorithms/graph/vertex-aliases.js";
import type { FileInput, GraphInput } from "../../model/input.js";
import { edgeTable, type ItemTable } from "../../model/items.js";
import type { Definition } from "../../model/problem.js";
import { badInput } from "../../model/refusal.js";
import type { Sources, VertexNumber } from "../../model/sources.js";
import { LARGEST_WEIGHT, UNAVAILABLE } from "../../model/values.js";
import { placeNumbers } from "../../model/vertex-numbers.js";

export interface TransportInput {
  readonly graph: GraphInput;
  readonly directed?: boolean | null;
  readonly supplies?: readonly SupplyInput[] | null;
  readonly suppliesFile?: FileInput | null;
}

export interface SupplyInput {
  readonly vertex: string;
  /** The most that it gives, or if negative the most that it takes. */
  readonly amount: number;
}

export interface TransportData {
  /** Its weights are the costs of a unit. */
  readonly graph: TransportGraph;
  /** Each vertex's supply, or its demand as a negative number. */
  readonly amount: Float64Array;
}

/** A revision that edits edges starts from this, and reads no file again. So it holds what only the file could tell. */
interface TransportGraph extends WeightedGraph {
  readonly capacity: Float64Array;
  /** Whether no edge listed a cost. */
  readonly isFree: boolean;
  readonly supplies: readonly VertexNumber[];
}

export interface TransportListing {
  /** Those that carry something, ascending. */
  readonly edges: Int32Array;
  /** Below 0 where a two-way edge carries it from its head to its tail. */
  readonly amounts: Float64Array;
  /** The vertices whose demand is not met, ascending, and what each lacks. */
  readonly short: Int32Array;
  readonly lacking: Float64Array;
}

export async function defineTransport(input: TransportInput, sources: Sources): Promise<Definition<TransportData>> {
  const direction = (input.directed ?? true) ? "directed" : "undirected";
  const reading = await sources.graph(input.graph, { weights: "length", direction, capacities: true });
  const listed = reading.graph as WeightedGraph & Partial<TransportGraph>;
  const isFree = listed.weight.every((cost) => Number.isNaN(cost) || (listed.isFree && cost === 0));
  const supplies = reading.supplies ?? listed.supplies ?? [];
  const weight = isFree ? new Float64Array(listed.weight.length) : listed.weight;
  const capacity = listed.capacity as Float64Array;
  const rows: VertexNumber[] = [
    ...supplies,
    ...(input.supplies ?? []).map(({ vertex, amount }, at) => {
      return { column: "vertex", key: vertex, number: amount, place: { label: `supplies[${at}]` } };
    }),
    ...(input.suppliesFile ? await sources.vertexNumbers(input.suppliesFile, ["vertex"], "amount") : []),
  ];
  const amount = new Float64Array(listed.vertices.count);
  const byKeys = rows.map((row) => ({ ...row, key: vertexKeyOf(listed, row.key, "the vertex", row.place) }));
  placeNumbers(byKeys, listed.vertices, amount, { vertex: "vertex", number: "amount", fault: sizeFault });
  if (rows.length === 0) {
    throw badInput("a transport needs `supplies`: the vertices that give, and with negative amounts those that take");
  }
  return { data: { graph: { ...listed, weight, capacity, isFree, supplies }, amount }, placeOf: reading.placeOf };
}

export function transportItems({ graph, amount }: TransportData): ItemTable[] {
  const notNegative =
    (noun: string) =>
    (_: number, value: number): string | null =>
      value < 0 ? `cannot be ${value}: a ${noun} is at least 0` : null;
  const signFault = (vertex: number, value: number): string | null => {
    if (amount[vertex] === 0) return "is neither a supply nor a demand: list an amount other than 0 for it";
    if (value === UNAVAILABLE || Math.sign(value) !== -Math.sign(amount[vertex])) return null;
    return `cannot be ${value}: ${amount[vertex] > 0 ? "a supply is at least 0" : "a demand is at most 0"}`;
  };
  const range = (vertex: number): [number, number] => (amount[vertex] < 0 ? [-Infinity, 0] : [0, Infinity]);
  return [
    edgeTable(graph, { min: 0, fault: notNegative("cost") }),
    { kind: "VERTEX", keys: graph.vertices, weight: amount, unknown: { range, fault: signFault } },
    { ...edgeTable(graph, { min: 0, fault: notNegative("capacity") }), kind: "CAPACITY", weight: graph.capacity },
  ];
}

function sizeFault(amount: number): string | null {
  return Math.abs(amount) <= LARGEST_WEIGHT ? null : `cannot be ${amount}: the largest size is ${LARGEST_WEIGHT}`;
}
