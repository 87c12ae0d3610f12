import { ArcList } from "./arc-list.js";
import type { Bipartite } from "./matching.js";
import { maximumMatching } from "./maximum-matching.js";
import { FREE, INNER_NODE, type PathNetwork, SINK_NODE, SOURCE_NODE } from "./path-network.js";

/**
 * A problem as a matching from which unknowns remove vertices: one, or the two ends of an edge that stands for the
 * unknown and adds a pair while it is there.
 */
export interface MatchingForm extends Bipartite {
  /** For each unknown, the vertices that go with it, or -1. */
  readonly leftOf: Int32Array;
  readonly rightOf: Int32Array;
  /** By how much the matching exceeds the objective while everything is available. */
  readonly surplus: number;
}

/** The objective is `base`, less the unknowns that are gone, plus the most disjoint paths in the network. */
export interface PathForm {
  readonly base: number;
  readonly network: PathNetwork;
}

/**
 * Matches once, and shrinks each pair to a node, so that paths are augmenting paths. To remove a vertex is to give it
 * a private partner and count one pair less, and that partner is its port.
 */
export function pathForm(form: MatchingForm): PathForm {
  const { left, right } = maximumMatching(form);
  const role: number[] = Array.from(left.partner, (partner) => (partner < 0 ? SOURCE_NODE : INNER_NODE));
  const pairs = role.filter((each) => each === INNER_NODE).length;
  const nodeOfRight = right.partner.map((partner) => (partner < 0 ? role.push(SINK_NODE) - 1 : partner));
  const port = role.map(() => FREE);
  const addPort = (kind: number, unknown: number): number => {
    role.push(kind);
    return port.push(unknown) - 1;
  };
  const arcs = new ArcList();
  for (let edge = 0; edge < form.tail.length; edge++) arcs.add(form.tail[edge], nodeOfRight[form.head[edge]]);
  for (let unknown = 0; unknown < form.leftOf.length; unknown++) {
    if (form.leftOf[unknown] >= 0) arcs.add(form.leftOf[unknown], addPort(SINK_NODE, unknown));
    if (form.rightOf[unknown] >= 0) arcs.add(addPort(SOURCE_NODE, unknown), nodeOfRight[form.rightOf[unknown]]);
  }
  const network = { role: Int32Array.from(role), port: Int32Array.from(port), ...arcs.finish() };
  return { base: pairs - form.surplus, network };
}
