import { LIMITLESS, UNAVAILABLE, type Values } from "../../model/values.js";
import { independentParts, type KernelNetwork, NetworkFlow, networkOfLinks } from "./kernel-network.js";
import { TRUSTED_SHARE } from "./minimum-cut.js";

/** A part with more unknowns than this has too many corners to go through. */
const MOST_UNKNOWNS = 16;
/** What all tables of a kernel may cost together: some seconds. */
const MOST_STEPS = 2e9;
/** A table is tried only if this share of its corners fits in the budget. Few need a flow of their own. */
const LIKELY_SHARE = 1 / 16;

/** Cuts of which one is a minimum under any values. A cut costs its `constant`, and the unknowns whose bits it has. */
export interface CutTable {
  readonly unknown: Int32Array;
  readonly bits: Int32Array;
  readonly constant: Float64Array;
}

export interface FlowParts {
  readonly tables: readonly CutTable[];
  /** The parts that have no table. */
  readonly rest: KernelNetwork;
}

/** Gives a table to each independent part that has few unknowns, however large it is, until the steps are spent. */
export function tabulateParts(network: KernelNetwork, max: Float64Array, mostSteps = MOST_STEPS): FlowParts {
  const highest = max.map((most) => Math.min(most, LIMITLESS));
  const tables: CutTable[] = [];
  const untabulated: number[][] = [];
  let stepsLeft = mostSteps;
  for (const links of independentParts(network).sort((a, b) => a.length - b.length)) {
    const part = networkOfLinks(network, links);
    const flow = new NetworkFlow(part);
    const table = part.unknown.length <= MOST_UNKNOWNS ? tabulate(part, flow, highest, stepsLeft) : null;
    stepsLeft -= flow.cut.steps;
    if (table) tables.push(table);
    else untabulated.push(links);
  }
  const rest = untabulated.flat().sort((a, b) => a - b);
  return { tables, rest: networkOfLinks(network, rest) };
}

/**
 * A corner sets some unknowns to 0 and the others to their `max`. A minimum cut of any reveal costs no less than that of
 * the corner which empties its unknowns, plus their values. So one minimum cut for each corner is enough.
 */
function tabulate(part: KernelNetwork, flow: NetworkFlow, highest: Values, mostSteps: number): CutTable | null {
  const { unknown } = part;
  const isCovered = new Uint8Array(1 << unknown.length);
  const constants = new Map<number, number>();
  const values = highest.slice();
  for (let emptied = 0; emptied < isCovered.length; emptied++) {
    if (isCovered[emptied]) continue;
    if (flow.cut.steps * (constants.size === 1 ? Math.max(1, LIKELY_SHARE * isCovered.length) : 1) > mostSteps)
      return null;
    for (let bit = 0; bit < unknown.length; bit++)
      values[unknown[bit]] = (emptied >> bit) & 1 ? 0 : highest[unknown[bit]];
    const capacity = flow.solve(values);
    const { bits, constant } = lastCut(part, flow);
    constants.set(bits, Math.min(constant, constants.get(bits) ?? Infinity));
    // The cut stays a minimum as unknowns outside it grow, and as its own shrink, unless they hid the rest in rounding.
    const free = (emptied & ~bits) | (constant >= TRUSTED_SHARE * capacity ? bits & ~emptied : 0);
    for (let flipped = free; flipped > 0; flipped = (flipped - 1) & free) isCovered[emptied ^ flipped] = 1;
  }
  // Reading a cut takes about as long as a flow spends on a link.
  if (constants.size > 2 * part.tail.length) return null;
  return { unknown, bits: Int32Array.from(constants.keys()), constant: Float64Array.from(constants.values()) };
}

function lastCut(part: KernelNetwork, { cut }: NetworkFlow): { bits: number; constant: number } {
  const { tail, head, unknown, forward, backward, directed } = part;
  let bits = 0;
  let constant = 0;
  for (let link = 0; link < tail.length; link++) {
    const leaves = cut.isOnSourceSide(tail[link]);
    if (leaves === cut.isOnSourceSide(head[link])) continue;
    if (link >= unknown.length) constant += (leaves ? forward : backward)[link - unknown.length];
    else if (leaves || !directed) bits |= 1 << link;
  }
  return { bits, constant };
}

export function tableSolver({ unknown, bits, constant }: CutTable): (values: Values) => number {
  const capacity = new Float64Array(unknown.length);
  return (values) => {
    for (let bit = 0; bit < unknown.length; bit++) {
      capacity[bit] = values[unknown[bit]] === UNAVAILABLE ? 0 : values[unknown[bit]];
    }
    let least = Infinity;
    for (let cut = 0; cut < bits.length; cut++) {
      let cost = constant[cut];
      for (let left = bits[cut]; left !== 0; left &= left - 1) cost += capacity[31 - Math.clz32(left & -left)];
      if (cost < least) least = cost;
    }
    return least;
  };
}
