import { constants } from "node:buffer";
import { inlineGraph } from "../core/algorithms/graph/inline-graph.js";
import type { FileFormat, GraphInput } from "../core/model/input.js";
import { badInput } from "../core/model/refusal.js";
import type { GraphNeeds, GraphReading, LinearModel, MatrixEntries, Sources } from "../core/model/sources.js";
import { withCoordinates } from "./coordinates-table.js";
import { noWeightsAdvice } from "./doubts/edge-concerns.js";
import { linearFormatOf, readLinearModel } from "./linear/read-linear-model.js";
import { readMatrix } from "./matrix-market.js";
import { isPbf } from "./osm/pbf-blocks.js";
import { readGraph } from "./read-graph.js";
import { DEFAULT_READ_LIMITS, overLimit, type ReadLimits } from "./read-limits.js";
import { ReadingReport } from "./reading-report.js";
import { openText, type TextFile } from "./text/text-file.js";
import { readVertexNumbers } from "./vertex-numbers-table.js";

/** Gives problems their data from lists and from files. Reading blocks the thread. */
export function fileSources(limits: ReadLimits = DEFAULT_READ_LIMITS, report = new ReadingReport()): Sources {
  return {
    async graph(input, needs) {
      const reading = await graphOf(input, needs, limits, report);
      return input.coordinates ? withCoordinates(reading, await openText(input.coordinates, limits, report)) : reading;
    },
    matrix: async (file) => matrixOf(await openText(file, limits, report)),
    linearModel: async (file) => linearModelOf(await openText(file, limits, report)),
    vertexNumbers: async (file, keyColumns, numberColumn) =>
      readVertexNumbers(await openText(file, limits, report), keyColumns, numberColumn),
  };
}

async function graphOf(
  { edges, file }: GraphInput,
  needs: GraphNeeds,
  limits: ReadLimits,
  report: ReadingReport,
): Promise<GraphReading> {
  if (file && !edges) return readGraph(await openText(file, limits, report, isPbf), needs);
  if (file || !edges) throw badInput("a graph needs exactly one of `edges` and `file`");
  const place = { label: "edges" };
  if (edges.length > limits.edges) throw overLimit(place, limits.edges, "edges");
  const reading = inlineGraph(edges, needs);
  if (needs.weights === "none" && edges.some(({ weight }) => (weight ?? null) !== (edges[0].weight ?? null))) {
    report.warn(`the edges' weights are not read: ${noWeightsAdvice(needs)}`, { place });
  }
  const { vertices, rightVertices } = reading.graph;
  if (vertices.count + (rightVertices?.count ?? 0) > limits.vertices)
    throw overLimit(place, limits.vertices, "vertices");
  return reading;
}

function matrixOf(file: TextFile): MatrixEntries {
  if (file.format && file.format !== "MATRIX_MARKET") {
    throw badInput(`a matrix is read from Matrix Market, not from ${file.format}`, { place: { label: file.name } });
  }
  noteFormat(file, "MATRIX_MARKET");
  return readMatrix(file);
}

function linearModelOf(file: TextFile): LinearModel {
  const { bytes, name, format } = file;
  if (format && format !== "MPS" && format !== "LP") {
    throw badInput(`a linear program is read from MPS or LP, not from ${format}`, { place: { label: name } });
  }
  const longest = constants.MAX_STRING_LENGTH;
  if (bytes.length > longest) throw overLimit({ label: name }, longest, "bytes for a linear program");
  noteFormat(file, format ?? linearFormatOf(file.head) ?? "MPS");
  return readLinearModel(bytes.toString(), name, format);
}

/** For a format that takes no options. */
function noteFormat(file: TextFile, format: FileFormat): void {
  const given = {
    columns: Object.values(file.columns).some(Boolean),
    header: file.hasHeader !== null,
    unitWeights: file.unitWeights,
    weights: !file.words.isEmpty,
    profile: file.profile !== null,
  };
  file.reading.format = format;
  for (const [option, isGiven] of Object.entries(given)) {
    if (isGiven) file.report.warn(`\`${option}\` does nothing for ${format}`, { place: { label: file.name } });
  }
}
