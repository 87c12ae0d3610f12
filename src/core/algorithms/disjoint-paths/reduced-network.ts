import { Random } from "../random.js";
import { applyCheapRules } from "./cheap-rules.js";
import { coverCuts } from "./cover-cuts.js";
import { type MatchingForm, pathForm } from "./matching-form.js";
import type { PathKernel } from "./path-kernel.js";
import { type PathNetwork, portsOf, SINK_NODE, SOURCE_NODE } from "./path-network.js";
import { StepBudget } from "./step-budget.js";

/** Enough for tensors of about 1,500 elements, as 12 sources and 12 sinks have, in a few seconds. */
const COVERING_STEPS = 2.5e9;
/** The kernel's matrices are drawn from stream 0. */
const COVERING_STREAM = 1;

/**
 * What a reduced instance is written from. There, an available unknown joins its two ports, which adds a path and uses
 * both up. Nothing is gained by leaving that path out, since opening both ports adds at most one.
 */
export interface ReducedNetwork {
  readonly network: PathNetwork;
  /** Each unknown's nodes, or -1 where it has none. */
  readonly sourcePort: Int32Array;
  readonly sinkPort: Int32Array;
  /** What to add to the most disjoint paths, those through available unknowns included. */
  readonly offset: number;
}

/** `form` is only called where the kernel kept matrices instead of its network. */
export function reducedNetwork(kernel: PathKernel, form: () => MatchingForm): ReducedNetwork {
  const { base, unknownCount, paths, seed } = kernel;
  const cheap = "draws" in paths ? applyCheapRules(pathForm(form()).network) : paths;
  const network = coverCuts(cheap, new Random(seed, COVERING_STREAM), new StepBudget(COVERING_STEPS)) ?? cheap;
  const nodeOfUnknown = (role: number): Int32Array => {
    const nodes = new Int32Array(unknownCount).fill(-1);
    for (const node of portsOf(network, role)) nodes[network.port[node]] = node;
    return nodes;
  };
  return {
    network,
    sourcePort: nodeOfUnknown(SOURCE_NODE),
    sinkPort: nodeOfUnknown(SINK_NODE),
    offset: base - unknownCount,
  };
}
