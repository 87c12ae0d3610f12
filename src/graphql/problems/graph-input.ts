import { builder } from "../builder.js";
import { FileInput } from "../instances/file-input.js";

export const EdgeInput = builder.inputType("EdgeInput", {
  description: "An edge. Loops and parallel edges are allowed.",
  fields: (t) => ({
    key: t.id({ description: "Its name. Without one, it is known by its position in the list, from 1." }),
    from: t.id({ required: true, description: "The key of its first end." }),
    to: t.id({ required: true, description: "The key of its second end." }),
    weight: t.float({ description: "Needed where the problem has weights, unless this edge is an unknown." }),
    capacity: t.float({ description: "In a transport, the most that it carries. Without one there is no limit." }),
  }),
});

export const GraphInput = builder.inputType("GraphInput", {
  description: "A graph, given by exactly one of `edges`, `file` and `sameAs`.",
  fields: (t) => ({
    edges: t.field({ type: [EdgeInput], description: "As a list. A large graph arrives faster as a file." }),
    file: t.field({ type: FileInput, description: "As a file." }),
    sameAs: t.id({ description: "The key of an instance whose list or file is to be read again for this one." }),
    coordinates: t.field({ type: FileInput, description: "A table of where the vertices lie. It serves maps only." }),
  }),
});

export const GoalType = builder.enumType("Goal", {
  description: "Which way to optimise.",
  values: {
    MINIMIZE: { description: "The least total weight." },
    MAXIMIZE: { description: "The greatest total weight." },
  },
});
