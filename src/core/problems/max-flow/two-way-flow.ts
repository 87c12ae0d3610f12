import { ExactFlow } from "./exact-flow.js";
import { type FlowNetwork, reversedLinks } from "./flow-network.js";

/** A rule stops searching after this many scans of its network, and a fixed number of arcs more. */
const SCANS = 100;
const FURTHER_ARCS = 1e8;

/** Flows over the known links between one vertex and a set of others, in both directions, within a budget. */
export class TwoWayFlow {
  readonly outward: ExactFlow;
  readonly inward: ExactFlow;
  readonly #budget: number;

  /** `isOther` marks the set, and may change between flows. */
  constructor({ known }: FlowNetwork, isOther: Uint8Array) {
    this.outward = new ExactFlow(known, isOther);
    this.inward = new ExactFlow(reversedLinks(known), isOther);
    this.#budget = SCANS * 2 * known.length + FURTHER_ARCS;
  }

  /** It counts work and not time, so that an instance always has the same kernel. */
  get isSpent(): boolean {
    return this.outward.work + this.inward.work > this.#budget;
  }
}
