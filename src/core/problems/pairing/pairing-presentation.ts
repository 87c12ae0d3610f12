import { EDGES, type Edge, type Presentation, type SolutionOfType } from "../../model/presentation.js";
import type { PairingData, PairingListing } from "./pairing-graph.js";

export interface Pairing extends SolutionOfType<"Pairing"> {
  edges: Edge[];
}

export const pairingPresentation = {
  words: { title: "Pairing", objective: "Pairs", item: "edge", chosen: "Paired" },
  input: { graph: { type: "graph", required: true, weights: "none", direction: "undirected" } },
  quantities: { VERTEX: null, EDGE: null },
  type: "Pairing",
  lists: { edges: EDGES },
} satisfies Presentation<PairingData, PairingListing>;
