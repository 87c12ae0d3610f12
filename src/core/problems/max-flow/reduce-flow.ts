import type { Instance } from "../../model/problem.js";
import { unknownOfItem } from "../../model/unknowns.js";
import { absorbFollowers } from "./absorb-followers.js";
import { tabulateParts } from "./cut-tables.js";
import { canCarry, type MaxFlowData } from "./flow-data.js";
import type { MaxFlowKernel } from "./flow-kernel.js";
import { type FlowNetwork, headsOf, type Link, merged, mirrored, SOURCE, TARGET, tailsOf } from "./flow-network.js";
import { growSource } from "./grow-source.js";
import { mergeInseparable } from "./merge-inseparable.js";
import { mergeSurroundings } from "./merge-surroundings.js";
import { WholeUnits } from "./whole-units.js";

/** Another round follows one that leaves less than this share of the network. */
const WORTHWHILE = 0.95;

const RULES: readonly ((network: FlowNetwork) => FlowNetwork)[] = [
  growSource,
  (network) => mirrored(growSource(mirrored(network))),
  mergeInseparable,
  mergeSurroundings,
  absorbFollowers,
];

/** The rules count in whole units, so none is ever misled by rounding: capacities are rounded once, at the end. */
export function reduceFlow(instance: Instance<MaxFlowData>): MaxFlowKernel {
  const { graph } = instance.data;
  const units = new WholeUnits([graph.weight, instance.unknowns.max]);
  // The cheap rule goes first, so that what it gains earns the costly ones no second round.
  let network = absorbFollowers(merged(networkOf(instance, units)));
  for (let before = Infinity; sizeOf(network) < WORTHWHILE * before; ) {
    before = sizeOf(network);
    for (const rule of RULES) network = rule(network);
  }
  const { vertexCount, known, unknown } = network;
  const links = [...unknown, ...known];
  const reduced = {
    vertexCount,
    directed: graph.directed,
    tail: tailsOf(links),
    head: headsOf(links),
    unknown: Int32Array.from(unknown, (link) => link.unknown),
    forward: Float64Array.from(known, (link) => units.number(link.forward)),
    backward: Float64Array.from(known, (link) => units.number(link.backward)),
  };
  return { ...reduced, parts: tabulateParts(reduced, instance.unknowns.max) };
}

function networkOf({ data, unknowns }: Instance<MaxFlowData>, units: WholeUnits): FlowNetwork {
  const { graph, source, target } = data;
  // Their own numbers fall out of use, and are dropped like any vertex without links.
  const numberOf = (vertex: number): number => (vertex === source ? SOURCE : vertex === target ? TARGET : vertex + 2);
  const linkOf = (edge: number, forward: bigint): Link => ({
    tail: numberOf(graph.tail[edge]),
    head: numberOf(graph.head[edge]),
    forward,
    backward: graph.directed ? 0n : forward,
  });
  const unknownOf = unknownOfItem(unknowns, "EDGE", graph.edges.count);
  const edges = [...graph.tail.keys()].filter((edge) => canCarry(data, edge));
  const known = edges
    .filter((edge) => unknownOf[edge] < 0)
    .map((edge) => linkOf(edge, units.count(graph.weight[edge])));
  // A rule only ever weighs a `max` against known capacities, so more than all of them is as good as no limit.
  const unlimited = known.reduce((sum, { forward }) => sum + forward, 1n);
  const unknown = edges
    .filter((edge) => unknownOf[edge] >= 0)
    .map((edge) => {
      const max = unknowns.max[unknownOf[edge]];
      return { ...linkOf(edge, max === Infinity ? unlimited : units.count(max)), unknown: unknownOf[edge] };
    });
  return { vertexCount: graph.vertices.count + 2, known, unknown };
}

function sizeOf({ vertexCount, known, unknown }: FlowNetwork): number {
  return vertexCount + known.length + unknown.length;
}
