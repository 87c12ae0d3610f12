import type { Answer } from "../../app/instantiations/answer.js";
import { type PairingData, type PairingListing, pairing } from "../../core/problems/pairing/pairing.js";
import { pairingPresentation } from "../../core/problems/pairing/pairing-presentation.js";
import { builder } from "../builder.js";
import { SolutionType } from "../refs.js";
import { sliceArgs } from "../slices.js";
import { GraphInput } from "./graph-input.js";
import { EdgeType, pageOf } from "./listed-items.js";
import type { ProblemSchema } from "./problem-schema.js";

const PairingInput = builder.inputType("PairingInput", {
  description:
    "As many pairs as possible, in a graph without sides. It may be unknown whether a vertex or an edge is available.",
  fields: (t) => ({
    graph: t.field({ type: GraphInput, required: true, description: "Directions, weights and loops play no part." }),
  }),
});

const PairingType = builder.objectRef<Answer<PairingData, PairingListing>>("Pairing").implement({
  description: "A largest set of edges of which no two share a vertex.",
  interfaces: [SolutionType],
  fields: (t) => ({
    edges: t.field({
      type: [EdgeType],
      nullable: true,
      description: "The pairs, in the order of their registration.",
      args: sliceArgs(t.arg),
      resolve: pageOf(pairingPresentation.lists.edges),
    }),
  }),
});

export const pairingSchema: ProblemSchema = {
  summary: "A largest matching in any graph.",
  input: PairingInput,
  solutions: [{ problem: pairing, type: PairingType }],
};
