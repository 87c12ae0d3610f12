import type { Answer } from "../../app/instantiations/answer.js";
import type { VertexCutData, VertexCutListing } from "../../core/problems/vertex-cut/cut-instance.js";
import { cutPresentation } from "../../core/problems/vertex-cut/cut-presentation.js";
import { vertexCut } from "../../core/problems/vertex-cut/vertex-cut.js";
import { builder } from "../builder.js";
import { SolutionType } from "../refs.js";
import { sliceArgs } from "../slices.js";
import { GraphInput } from "./graph-input.js";
import { pageOf } from "./listed-items.js";
import type { ProblemSchema } from "./problem-schema.js";

const VertexCutInput = builder.inputType("VertexCutInput", {
  description:
    "How few vertices must fail to cut the target off from the source. It may be unknown whether any other vertex is available.",
  fields: (t) => ({
    graph: t.field({ type: GraphInput, required: true, description: "Weights play no part." }),
    directed: t.boolean({
      required: true,
      defaultValue: false,
      description: "True lets paths run only from `from` to `to`.",
    }),
    source: t.id({ required: true, description: "Where the paths start. It is never in the cut." }),
    target: t.id({
      required: true,
      description: "Where they end; likewise. With an edge straight from the source, the answer is INFEASIBLE.",
    }),
  }),
});

const VertexCutType = builder.objectRef<Answer<VertexCutData, VertexCutListing>>("VertexCut").implement({
  description: "A smallest set of vertices that every path from the source to the target meets.",
  interfaces: [SolutionType],
  fields: (t) => ({
    vertices: t.idList({
      nullable: true,
      description: "The cut.",
      args: sliceArgs(t.arg),
      resolve: pageOf(cutPresentation.lists.vertices),
    }),
    paths: t.field({
      type: t.listRef(t.listRef("ID")),
      nullable: true,
      description:
        "A path through each of the cut's vertices, no two meeting between the ends. By Menger's theorem, that proves it smallest.",
      args: sliceArgs(t.arg),
      resolve: pageOf(cutPresentation.lists.paths),
    }),
  }),
});

export const vertexCutSchema: ProblemSchema = {
  summary: "The fewest vertices that separate two others.",
  input: VertexCutInput,
  solutions: [{ problem: vertexCut, type: VertexCutType }],
};
