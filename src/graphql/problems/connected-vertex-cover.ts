import type { Answer } from "../../app/instantiations/answer.js";
import {
  type ConnectedVertexCoverData,
  type ConnectedVertexCoverListing,
  connectedVertexCover,
} from "../../core/problems/connected-vertex-cover/connected-vertex-cover.js";
import { coverPresentation } from "../../core/problems/connected-vertex-cover/cover-presentation.js";
import { builder } from "../builder.js";
import { SolutionType } from "../refs.js";
import { sliceArgs } from "../slices.js";
import { GraphInput } from "./graph-input.js";
import { pageOf } from "./listed-items.js";
import type { ProblemSchema } from "./problem-schema.js";

const ConnectedVertexCoverInput = builder.inputType("ConnectedVertexCoverInput", {
  description:
    "The fewest vertices that touch every edge and are connected. It may be unknown whether a vertex is available. It has no kernel.",
  fields: (t) => ({
    graph: t.field({ type: GraphInput, required: true, description: "Weights and directions play no part." }),
    maxSize: t.int({
      required: true,
      description: "Where more vertices would be needed, the answer is INFEASIBLE. The time is exponential in it.",
    }),
  }),
});

const VertexCoverType = builder
  .objectRef<Answer<ConnectedVertexCoverData, ConnectedVertexCoverListing>>("VertexCover")
  .implement({
    description: "A smallest connected vertex cover.",
    interfaces: [SolutionType],
    fields: (t) => ({
      vertices: t.idList({
        nullable: true,
        description: "The cover.",
        args: sliceArgs(t.arg),
        resolve: pageOf(coverPresentation.lists.vertices),
      }),
    }),
  });

export const connectedVertexCoverSchema: ProblemSchema = {
  summary: "The smallest connected set of vertices that touches every edge.",
  input: ConnectedVertexCoverInput,
  solutions: [{ problem: connectedVertexCover, type: VertexCoverType }],
};
