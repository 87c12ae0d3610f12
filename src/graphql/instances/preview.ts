import { preview } from "../../app/instances/previewing.js";
import type { FilePreview } from "../../app/threads/previewing-tasks.js";
import type { PreviewRow } from "../../formats/preview.js";
import { builder } from "../builder.js";
import { WHOLE_INSTANCE } from "../field-demands.js";
import { FileReadingType, WarningType } from "../files/warning.js";
import { FileFormatType, FileInput } from "./file-input.js";
import { SizeType } from "./items.js";

const FileContentType = builder.enumType("FileContent", {
  description: "What to read a file as.",
  values: {
    GRAPH: { value: "graph", description: "Edges." },
    MATRIX: { value: "matrix", description: "A matrix, whose columns are a matroid's elements." },
    LINEAR_PROGRAM: { value: "linearProgram", description: "Constraints and variables." },
  } as const,
});

const EdgeWeightsType = builder.enumType("EdgeWeights", {
  description: "What a problem takes an edge's number for, which decides its usual column and its checks.",
  values: {
    NONE: { value: "none", description: "Nothing, as in a matching, a cut or a cover." },
    LENGTH: { value: "length", description: "A length of at least 0, as in a route." },
    CAPACITY: { value: "capacity", description: "A capacity of at least 0, as in a flow." },
    SIGNED: { value: "signed", description: "A weight of either sign, as in a forest." },
  } as const,
});

const EdgeDirectionType = builder.enumType("EdgeDirection", {
  description: "How a problem takes an edge's two ends.",
  values: {
    DIRECTED: { value: "directed", description: "It leads from the first to the second." },
    UNDIRECTED: { value: "undirected", description: "It leads both ways." },
    BIPARTITE: { value: "bipartite", description: "The first is on the left side and the second on the right." },
  } as const,
});

const PreviewInput = builder.inputType("PreviewInput", {
  description: "A file, and how to read it.",
  fields: (t) => ({
    file: t.field({ type: FileInput, required: true, description: "As it would be registered." }),
    coordinates: t.field({ type: FileInput, description: "A table of a graph's positions." }),
    content: t.field({ type: FileContentType, required: true, defaultValue: "graph", description: "What it holds." }),
    weights: t.field({ type: EdgeWeightsType, required: true, defaultValue: "length", description: "For a graph." }),
    capacities: t.boolean({
      required: true,
      defaultValue: false,
      description: "Whether edges have a capacity beside their weight, as in a transport.",
    }),
    mayBeDirected: t.boolean({
      required: true,
      defaultValue: false,
      description: "Whether the problem could take one-way edges, so that reading them as two-way draws a warning.",
    }),
    direction: t.field({
      type: EdgeDirectionType,
      required: true,
      defaultValue: "directed",
      description: "For a graph.",
    }),
  }),
});

const PreviewRowType = builder.objectRef<PreviewRow>("PreviewRow").implement({
  description: "A row near the top of a table.",
  fields: (t) => ({
    line: t.exposeInt("line", { description: "Its line, or its row in a sheet, from 1." }),
    cells: t.exposeStringList("cells", { description: "Its cells, trimmed." }),
  }),
});

const FilePreviewType = builder.objectRef<FilePreview>("FilePreview").implement({
  description: "What a file was read as.",
  fields: (t) => ({
    format: t.expose("format", { type: FileFormatType, description: "As given, or as the content suggests." }),
    columns: t.exposeStringList("columns", {
      description: "A table's header or, if none was recognised, its first row. Empty for other formats.",
    }),
    firstLines: t.exposeStringList("firstLines", { description: "How the text begins, unpacked and decoded." }),
    rows: t.expose("rows", {
      type: [PreviewRowType],
      description: "A table's first rows as they were cut, titles too.",
    }),
    headerLine: t.exposeInt("headerLine", {
      nullable: true,
      description: "The line of a table's header, if it has one.",
    }),
    sheets: t.exposeStringList("sheets", { description: "A workbook's sheets. Empty for other files." }),
    warnings: t.expose("warnings", { type: [WarningType], description: "Those that registering would give." }),
    readings: t.expose("readings", { type: [FileReadingType], description: "How each file was understood." }),
    fault: t.exposeString("fault", { nullable: true, description: "Why registering would refuse the content." }),
    size: t.expose("size", { type: SizeType, nullable: true, description: "Null where there is a fault." }),
    packedLines: t.exposeString("packedLines", {
      nullable: true,
      description: "A map's bends, packed as its items are.",
    }),
    packedItems: t.exposeString("packedItems", {
      nullable: true,
      description: "All the items in the core's packed form, in base64, for the console of this same release.",
    }),
  }),
});

builder.queryField("preview", (t) =>
  t.field({
    type: FilePreviewType,
    nullable: true,
    scope: "admin",
    cost: { each: WHOLE_INSTANCE },
    description: "Reads a file as `registerInstance` would, and keeps nothing of it.",
    args: { input: t.arg({ type: PreviewInput, required: true, description: "The file." }) },
    resolve: (_, { input }, { app, viewer: { workspace }, signal }) => preview(app, input, { workspace, signal }),
  }),
);
